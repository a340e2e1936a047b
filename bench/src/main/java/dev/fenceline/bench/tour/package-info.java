/** A two-minute demonstration for a new user. */
@NullMarked
package dev.fenceline.bench.tour;

import org.jspecify.annotations.NullMarked;
