/**
 * Totals, a histogram, a pool and a read lock, in which each thread writes to a stripe of its own.
 */
@NullMarked
package dev.fenceline.striped;

import org.jspecify.annotations.NullMarked;
