/** Threads, their groups and locals, parking, and waiting in a monitor. */
@NullMarked
package dev.fenceline.sim.jdk.thread;

import org.jspecify.annotations.NullMarked;
