/**
 * The back end that shows how a reordering comes about, and what it costs: cores with store buffers
 * and invalidate queues, and caches that MESI keeps coherent over a snooped bus.
 */
@NullMarked
package dev.fenceline.sim.machine;

import org.jspecify.annotations.NullMarked;
