/** What a program finds on the real machine: files, properties, the locale and the console. */
@NullMarked
package dev.fenceline.sim.jdk.host;

import org.jspecify.annotations.NullMarked;
