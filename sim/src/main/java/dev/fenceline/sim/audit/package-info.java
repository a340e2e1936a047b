/** Weakens each ordering in some classes, and sees whether their tests notice. */
@NullMarked
package dev.fenceline.sim.audit;

import org.jspecify.annotations.NullMarked;
