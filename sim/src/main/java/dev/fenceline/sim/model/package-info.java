/** The five memory models. */
@NullMarked
package dev.fenceline.sim.model;

import org.jspecify.annotations.NullMarked;
