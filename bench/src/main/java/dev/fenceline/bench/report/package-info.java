/** Runs benchmarks side by side and prints their ratios. */
@NullMarked
package dev.fenceline.bench.report;

import org.jspecify.annotations.NullMarked;
