package dev.fenceline.sim.jvm.shortcuts;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Grants shortcuts to one check, and so knows all that it has leaned on. */
public final class Shortcuts {
  private static final List<Shortcut> ALL = Shortcut.all();

  private final Set<Shortcut> switchedOff = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Fingerprints, sorted. Threads ask far more often than one is added. */
  private int[] refuted;

  private final Set<Shortcut> taken = Collections.newSetFromMap(new IdentityHashMap<>());

  /** {@code refuted} is what {@link #refuted} once returned. */
  public Shortcuts(Set<Shortcut> switchedOff, Collection<Integer> refuted) {
    this.switchedOff.addAll(switchedOff);
    this.refuted = refuted.stream().mapToInt(Integer::intValue).distinct().sorted().toArray();
  }

  /** Returns whether the caller may take a shortcut, which it then has. */
  @CanIgnoreReturnValue
  public boolean take(Shortcut shortcut) {
    if (shortcut instanceof Speculation speculation) {
      return take(new Assumption(speculation));
    } else if (isOn(shortcut)) {
      taken.add(shortcut);
    }
    return isOn(shortcut);
  }

  public boolean take(Assumption assumption) {
    boolean holds = holds(assumption);
    if (holds) {
      taken.add(assumption.shortcut());
    }
    return holds;
  }

  /** Takes a bound for which there is no long way round. */
  public void insistOn(Bound shortcut) {
    if (!take(shortcut)) {
      throw new UnsupportedException("this program without the bound that " + shortcut);
    }
  }

  /** For where the program cannot tell whether a bound applies, so that it need not be listed. */
  public boolean isOn(Shortcut shortcut) {
    return !switchedOff.contains(shortcut);
  }

  /** For an assumption that holds until it is refuted, even if its shortcut is switched off. */
  public boolean isRefuted(Assumption assumption) {
    return Arrays.binarySearch(refuted, assumption.fingerprint()) >= 0;
  }

  /** Refutes such an assumption, and throws {@link Restart} if that is news. */
  public void disprove(Assumption assumption) {
    if (noteRefuted(assumption)) {
      throw new Restart(assumption.shortcut().shapesTheSetup());
    }
  }

  /** Returns whether that is news. */
  private boolean noteRefuted(Assumption assumption) {
    if (isRefuted(assumption)) {
      return false;
    }
    refuted = Arrays.copyOf(refuted, refuted.length + 1);
    refuted[refuted.length - 1] = assumption.fingerprint();
    Arrays.sort(refuted);
    return true;
  }

  private boolean holds(Assumption assumption) {
    return isOn(assumption.shortcut()) && !isRefuted(assumption);
  }

  /** Gives up an assumption that nothing has leaned on yet, and returns whether that is news. */
  @CanIgnoreReturnValue
  public boolean forgo(Assumption assumption) {
    return holds(assumption) && noteRefuted(assumption);
  }

  /** Returns only if all had been given up already, and otherwise throws {@link Restart}. */
  public void refute(Collection<Assumption> assumptions) {
    List<Assumption> news = assumptions.stream().filter(this::holds).toList();
    news.forEach(this::forgo);
    if (!news.isEmpty()) {
      throw new Restart(news.stream().anyMatch(each -> each.shortcut().shapesTheSetup()));
    }
  }

  public void refute(Assumption assumption) {
    if (holds(assumption)) {
      refute(List.of(assumption));
    }
  }

  /**
   * Gives up an assumption that most programs never make, and starts again only if this one has.
   */
  public void withdraw(Assumption assumption) {
    if (taken.contains(assumption.shortcut())) {
      refute(assumption);
    } else {
      forgo(assumption);
    }
  }

  /** Returns the fingerprints of the refuted assumptions, in order. */
  public List<Integer> refuted() {
    return Arrays.stream(refuted).boxed().toList();
  }

  public List<Shortcut> taken() {
    return ALL.stream().filter(taken::contains).toList();
  }
}
