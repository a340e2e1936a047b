/** Finds, parses and links class files. Nothing here holds a running program's state. */
@NullMarked
package dev.fenceline.sim.jvm.classes;

import org.jspecify.annotations.NullMarked;
