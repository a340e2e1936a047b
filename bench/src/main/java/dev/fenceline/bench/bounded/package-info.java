/** The bounded queues, beside those of JCTools and the JDK. */
@NullMarked
package dev.fenceline.bench.bounded;

import org.jspecify.annotations.NullMarked;
