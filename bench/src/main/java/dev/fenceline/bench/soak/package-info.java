/** Every primitive on real threads, with every element and count accounted for. */
@NullMarked
package dev.fenceline.bench.soak;

import org.jspecify.annotations.NullMarked;
