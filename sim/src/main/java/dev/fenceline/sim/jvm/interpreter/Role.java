package dev.fenceline.sim.jvm.interpreter;

import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;

/** What a run of a thread is for, which decides what it may see and where its stores go. */
public sealed interface Role {
  Role RACING = new Racing();
  Role SETUP = new Setup();

  /** A thread of one execution. */
  record Racing() implements Role {}

  /**
   * The main thread before there is another. Its stores set the state that executions begin from.
   */
  record Setup() implements Role {}

  /** Code that runs once for all executions, as if before the test. */
  sealed interface Hoisted extends Role {
    /** Returns the class to which what it makes belongs. */
    VmClass type();
  }

  /** A class's initialiser. */
  record Initializer(VmClass type) implements Hoisted {}

  /** A method of the JDK's that fills a cache. */
  record Lookup(VmMethod method) implements Hoisted {
    @Override
    public VmClass type() {
      return method.owner;
    }
  }
}
