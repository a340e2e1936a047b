/** The barrier facade and {@code VarHandle} look-up. */
@NullMarked
package dev.fenceline.core;

import org.jspecify.annotations.NullMarked;
