/** What the JVM does for threads: life cycle, monitors, class initialisation and the clock. */
@NullMarked
package dev.fenceline.sim.jvm.threads;

import org.jspecify.annotations.NullMarked;
