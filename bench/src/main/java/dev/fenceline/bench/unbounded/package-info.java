/** The unbounded array queues, beside those of JCTools. */
@NullMarked
package dev.fenceline.bench.unbounded;

import org.jspecify.annotations.NullMarked;
