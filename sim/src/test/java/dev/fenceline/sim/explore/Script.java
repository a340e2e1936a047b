package dev.fenceline.sim.explore;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Program;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.event.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * A thread written as straight Java. Each step runs it afresh on the answers so far, and every
 * request depends on all the loads before it.
 */
final class Script {
  private final List<Long> answers;
  private int index;
  private IndexSet loads = IndexSet.EMPTY;

  private static final class Pause extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Request request;

    Pause(Request request) {
      super(null, null, false, false);
      this.request = request;
    }
  }

  private Script(List<Long> answers) {
    this.answers = answers;
  }

  static Program program(List<Function<Script, Object>> threads) {
    return new Program() {
      @Override
      public int threads() {
        return threads.size();
      }

      @Override
      public Strand start(int thread) {
        List<Long> answers = new ArrayList<>();
        return answer -> {
          answers.add(answer);
          Script script = new Script(answers);
          try {
            Object result = threads.get(thread).apply(script);
            return new Request.End(script.site(), result);
          } catch (Pause pause) {
            return pause.request;
          }
        };
      }
    };
  }

  long load(Location location, Mode mode) {
    return ask(new Request.Load(site(), location, mode), true);
  }

  void store(Location location, Mode mode, long value) {
    ask(new Request.Store(site(), location, mode, value), false);
  }

  boolean compareAndSet(Location location, Mode mode, long expected, long next) {
    Update update = new Update.CompareAndSet(expected, next);
    return ask(new Request.Modify(site(), location, mode, update), true) == expected;
  }

  long await(Location location) {
    return ask(new Request.Await(site(), location), true);
  }

  long choose(int options) {
    return ask(new Request.Choice(site(), options, option -> ""), true);
  }

  void spinUntil(BooleanSupplier condition) {
    int since = index;
    if (!condition.getAsBoolean()) {
      throw new Pause(new Request.Spin(site(), since, Request.Spin.FOREVER));
    }
  }

  @CanIgnoreReturnValue
  private long ask(Request request, boolean reads) {
    loads = reads ? loads.with(index) : loads;
    if (++index == answers.size()) {
      throw new Pause(request);
    }
    return answers.get(index);
  }

  private Site site() {
    return new Site(index, Dependencies.of(IndexSet.EMPTY, loads), "a script");
  }
}
