package dev.fenceline.sim.event;

/** Threads that share memory. A back end learns what they do only by running them. */
public interface Program {
  /** Returns how many threads there are. */
  int threads();

  /** Returns a fresh run of a thread, which owes nothing to any other run. */
  Strand start(int thread);
}
