/** The histogram, the pool and the read lock, beside their peers and beside no sharing at all. */
@NullMarked
package dev.fenceline.bench.striped;

import org.jspecify.annotations.NullMarked;
