/** Turns accesses into events: which slots are shared, and what each access depends on. */
@NullMarked
package dev.fenceline.sim.jvm.memory;

import org.jspecify.annotations.NullMarked;
