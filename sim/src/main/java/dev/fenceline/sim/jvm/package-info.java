/**
 * The class-file front end: an interpreter with a heap of its own, whose threads are strands.
 *
 * <p>Interpreting is what lets a strand stop and restart at will with no real thread, lets every
 * value carry the loads that it depends on, and lets the JDK's classes run as they are.
 *
 * <p>Each package uses only those before it: {@code classes}, {@code shortcuts}, {@code heap},
 * {@code interpreter}, {@code memory}, {@code threads}, {@code loops}, {@code bind}, and this one,
 * which alone knows the model of the JDK.
 */
@NullMarked
package dev.fenceline.sim.jvm;

import org.jspecify.annotations.NullMarked;
