package dev.fenceline.sim.jvm.memory;

/** What the word of a modelled lock refers to, as far as a report needs to know. */
public interface LockWord {
  /** The name of the one field that holds such a thing. */
  String FIELD = "lockWord";

  /** Returns a reference to the thread that has the lock exclusively, or zero. */
  int owner();

  /** Whether it has an owner, and no other thread can have stored it. */
  boolean isHeldByItsWriter();
}
