/** Objects, their layout and their names. Nothing here knows of threads or of events. */
@NullMarked
package dev.fenceline.sim.jvm.heap;

import org.jspecify.annotations.NullMarked;
