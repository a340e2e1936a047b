/** Single variables that are updated by compare-and-set. */
@NullMarked
package dev.fenceline.atomic;

import org.jspecify.annotations.NullMarked;
