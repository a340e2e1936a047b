/** JMH benchmarks. A comparison has two methods, {@code fenceline} and {@code jdk}. */
@NullMarked
package dev.fenceline.bench;

import org.jspecify.annotations.NullMarked;
