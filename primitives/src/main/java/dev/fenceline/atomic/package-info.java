/**
 * Single variables that are updated by compare-and-set, and a lock for a few that change together.
 */
@NullMarked
package dev.fenceline.atomic;

import org.jspecify.annotations.NullMarked;
