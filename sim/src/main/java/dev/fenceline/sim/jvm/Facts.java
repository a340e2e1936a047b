package dev.fenceline.sim.jvm;

import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What the search has learnt about a program, such as which fields its threads share. A new fact
 * changes the events that threads issue, so learning one starts the search again.
 *
 * <p>A fact is a hash of names and places in the code, so it means the same in another process. A
 * collision can only make a private field count as shared, or a wait as patient.
 */
public final class Facts {
  public static final int BITS = 24;

  /** What a fact says about its subject. */
  enum Kind {
    SHARED,
    ATOMIC,
    INTERRUPTS,
    TIMES_OUT,
    LONG_LOOP
  }

  /** Tells the search to start again. */
  public static final class Learnt extends RuntimeException {
    private static final long serialVersionUID = 1;

    Learnt() {
      super(null, null, false, false);
    }
  }

  private final SortedSet<Integer> known;

  public Facts(Collection<Integer> known) {
    this.known = new TreeSet<>(known);
  }

  static int of(Kind kind, int subject) {
    return (int) (Hashes.mix(subject, kind.name().hashCode()) >>> (Long.SIZE - BITS));
  }

  boolean holds(int fact) {
    return known.contains(fact);
  }

  /** Returns only if the fact was known. */
  void learn(int fact) {
    if (known.add(fact)) {
      throw new Learnt();
    }
  }

  public List<Integer> list() {
    return List.copyOf(known);
  }
}
