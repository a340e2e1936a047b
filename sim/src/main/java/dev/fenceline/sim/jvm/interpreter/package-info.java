/** Frames and instructions. Whatever threads share, it asks a {@code World} for. */
@NullMarked
package dev.fenceline.sim.jvm.interpreter;

import org.jspecify.annotations.NullMarked;
