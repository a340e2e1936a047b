/** Objects, strings, exceptions and references. */
@NullMarked
package dev.fenceline.sim.jdk.lang;

import org.jspecify.annotations.NullMarked;
