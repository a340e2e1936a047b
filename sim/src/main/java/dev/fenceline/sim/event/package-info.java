/**
 * The seam between front ends and back ends: a program's threads issue requests, and a back end
 * answers them.
 */
@NullMarked
package dev.fenceline.sim.event;

import org.jspecify.annotations.NullMarked;
