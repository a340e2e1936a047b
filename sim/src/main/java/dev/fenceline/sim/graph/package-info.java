/** An execution as a graph: events, program order, reads-from, coherence and happens-before. */
@NullMarked
package dev.fenceline.sim.graph;

import org.jspecify.annotations.NullMarked;
