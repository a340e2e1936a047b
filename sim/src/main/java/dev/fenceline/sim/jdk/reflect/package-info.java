/** Classes and their members as objects, annotations and proxies. */
@NullMarked
package dev.fenceline.sim.jdk.reflect;

import org.jspecify.annotations.NullMarked;
