/** Turns a test method, with JUnit's life cycle, arguments and injections, into a launch. */
@NullMarked
package dev.fenceline.sim.junit;

import org.jspecify.annotations.NullMarked;
