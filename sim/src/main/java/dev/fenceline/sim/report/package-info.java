/** Results as text for people and as rows for programs. */
@NullMarked
package dev.fenceline.sim.report;

import org.jspecify.annotations.NullMarked;
