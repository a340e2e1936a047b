/** Method handles, {@code VarHandle} and call sites. */
@NullMarked
package dev.fenceline.sim.jdk.invoke;

import org.jspecify.annotations.NullMarked;
