/** The primitives inside programs that people run, beside what those programs use by themselves. */
@NullMarked
package dev.fenceline.bench.hosts;

import org.jspecify.annotations.NullMarked;
