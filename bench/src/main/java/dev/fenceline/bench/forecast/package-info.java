/** The machine's forecasts, beside what real cores do. */
@NullMarked
package dev.fenceline.bench.forecast;

import org.jspecify.annotations.NullMarked;
