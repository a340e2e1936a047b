package dev.fenceline.sim.jvm.loops;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jvm.interpreter.CallSite;
import dev.fenceline.sim.jvm.interpreter.Frame;
import dev.fenceline.sim.jvm.interpreter.Interpreter;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import dev.fenceline.sim.jvm.threads.Time;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sends a thread round a loop on the answers of its last lap, with no request to the back end. */
public final class Lookahead {
  /**
   * Instructions after which a loop is taken to be endless, if {@link Shortcut#SHORT_LOOPS} holds.
   */
  private static final long HASTY = 20_000;

  static final long PATIENT = 20_000_000;

  /** Objects are never collected, so a loop that makes them is given up on sooner. */
  private static final int MOST_ALLOCATIONS = 20_000;

  private static final int MOST_ANSWERS = 4_096;

  private final Interpreter interpreter;
  private final Shortcuts shortcuts;

  /** The loops that have been followed patiently once. */
  private final Set<Assumption> probed = new HashSet<>();

  /** A thread is run many times over, and comes to the same loop in the same state in most. */
  private final Map<Question, Prospect> answers = new HashMap<>();

  private record Question(CallSite site, Posture posture, long time, List<Object> lap) {}

  /** What becomes of a loop while nothing changes. */
  sealed interface Prospect {}

  /** It does something else after so many more laps, at this time. */
  record Ends(int laps, long time, boolean pauses) implements Prospect {}

  /**
   * It does not, as far as it was followed.
   *
   * @param isCertain whether it came back to the same state
   */
  record Endless(@Nullable Assumption doubt, boolean isCertain) implements Prospect {}

  public Lookahead(Interpreter interpreter, Shortcuts shortcuts) {
    this.interpreter = interpreter;
    this.shortcuts = shortcuts;
  }

  Prospect prospectOf(VmThread thread, Circuit lap) {
    Question question =
        new Question(thread.site(), Posture.of(thread), Time.knownTo(thread), lap.outline());
    Prospect known = answers.get(question);
    if (known == null) {
      if (answers.size() == MOST_ANSWERS) {
        answers.clear();
      }
      known = lookInto(thread, lap);
      answers.put(question, known);
    }
    return known;
  }

  /** Forgets what an assumption that has been refuted may have led to. */
  public void restart() {
    answers.clear();
  }

  private Prospect lookInto(VmThread thread, Circuit lap) {
    Assumption isShort = new Assumption(Speculation.SHORT_LOOPS, thread.site().hash(3));
    boolean hasty = shortcuts.take(isShort);
    Prospect prospect = follow(thread, lap, hasty ? HASTY : PATIENT);
    if (!hasty || !(prospect instanceof Endless endless) || endless.isCertain) {
      return prospect;
    } else if (!probed.contains(isShort) && follow(thread, lap, PATIENT) instanceof Ends) {
      shortcuts.refute(isShort);
    }
    probed.add(isShort);
    return new Endless(isShort, false);
  }

  boolean endsWithin(int laps, VmThread thread, Circuit lap) {
    VmThread fork = thread.fork();
    return !IntStream.rangeClosed(0, laps).allMatch(unused -> goRound(fork, lap));
  }

  private Prospect follow(VmThread thread, Circuit lap, long budget) {
    VmThread fork = thread.fork();
    Posture posture = Posture.of(fork);
    long time = Time.knownTo(fork);
    for (int laps = 0; ; laps++) {
      if (!goRound(fork, lap)) {
        return new Ends(laps, time, fork.pauses > thread.pauses || time > Time.knownTo(thread));
      }
      Posture previous = posture;
      posture = Posture.of(fork);
      time = Time.knownTo(fork);
      if (posture.equals(previous)
          || fork.instructions - thread.instructions > budget
          || fork.allocations - thread.allocations > MOST_ALLOCATIONS) {
        return new Endless(null, posture.equals(previous));
      }
    }
  }

  /**
   * Takes the thread itself through laps that a fork has been, until the clock shows {@code time}.
   * If it starts halfway through one, with an action pending, it ends there too.
   */
  void skip(VmThread thread, Circuit lap, Ends prospect, long time) {
    int requests = thread.requests;
    boolean isHalfway = thread.pending() != null;
    for (int laps = isHalfway ? 1 : 0;
        laps < prospect.laps && (time >= prospect.time || Time.knownTo(thread) < time);
        laps++) {
      if (isHalfway) {
        lap.exchanges().forEach(exchange -> goPast(thread, exchange));
      } else {
        goRound(thread, lap);
      }
    }
    thread.requests = requests;
    Time.tell(thread, time);
  }

  private void goPast(VmThread thread, Exchange expected) {
    interpreter.answer(thread, expected.answerTo(thread).orElseThrow(), expected.taint());
    while (thread.pending() == null) {
      interpreter.run(thread);
    }
  }

  /** Returns false if the thread strays from the lap before it is back at the loop's head. */
  @CanIgnoreReturnValue
  private boolean goRound(VmThread thread, Circuit lap) {
    Frame frame = thread.frame();
    int head = frame.next;
    long start = thread.instructions;
    Iterator<Exchange> rest = lap.exchanges().iterator();
    while (thread.instructions - start <= PATIENT) { // or it has left for a loop that asks nothing
      Interpreter.Stop stop = interpreter.run(thread);
      if (stop == Interpreter.Stop.ACTION && rest.hasNext()) {
        Exchange expected = rest.next();
        OptionalLong answer = expected.answerTo(thread);
        if (answer.isEmpty()) {
          return false;
        }
        interpreter.answer(thread, answer.getAsLong(), expected.taint());
      } else if (stop != Interpreter.Stop.LOOP_HEAD) {
        return false;
      } else if (thread.frame() == frame && frame.next == head && !rest.hasNext()) {
        return true;
      }
    }
    return false;
  }
}
