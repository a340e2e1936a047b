package dev.fenceline.sim.event;

/**
 * Where in its thread a request is made.
 *
 * @param index grows with each request of a thread, and may leave small gaps
 * @param origin its {@code toString} names the source line
 */
public record Site(int index, Dependencies dependencies, Object origin) {}
