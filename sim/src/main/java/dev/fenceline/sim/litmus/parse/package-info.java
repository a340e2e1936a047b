/** Reads herd's X86, X86_64 and Java litmus files. */
@NullMarked
package dev.fenceline.sim.litmus.parse;

import org.jspecify.annotations.NullMarked;
