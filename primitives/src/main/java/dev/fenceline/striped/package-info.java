/** Totals that many threads update and few read. */
@NullMarked
package dev.fenceline.striped;

import org.jspecify.annotations.NullMarked;
