package dev.fenceline.sim.jvm.threads;

import dev.fenceline.sim.jvm.classes.Hashes;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Numbers threads by who started them, so that a thread has one number in all executions. */
public final class ThreadTable {
  private static final int MAX_THREADS = 1_000;

  /** Of each thread but the first. A parent's children are in the order in which it starts them. */
  private final List<Integer> parents;

  public ThreadTable(List<Integer> parents) {
    this.parents = new ArrayList<>(parents);
  }

  public List<Integer> parents() {
    return List.copyOf(parents);
  }

  public int size() {
    return parents.size() + 1;
  }

  int childOf(int parent, int ordinal) {
    int seen = 0;
    for (int i = 0; i < parents.size(); i++) {
      if (parents.get(i) == parent && seen++ == ordinal) {
        return i + 1;
      }
    }
    if (size() == MAX_THREADS) {
      throw new UnsupportedException("more than " + MAX_THREADS + " threads");
    }
    parents.add(parent);
    return parents.size();
  }

  /** Returns a hash of a thread's descent, which does not depend on the order of discovery. */
  public long lineage(int thread) {
    if (thread == 0) {
      return 0;
    }
    int parent = parents.get(thread - 1);
    return Hashes.mix(lineage(parent), Collections.frequency(parents.subList(0, thread), parent));
  }
}
