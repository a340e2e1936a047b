/** The JDK's native methods, in a file for each area, and the VM that they belong to. */
@NullMarked
package dev.fenceline.sim.jvm.natives;

import org.jspecify.annotations.NullMarked;
