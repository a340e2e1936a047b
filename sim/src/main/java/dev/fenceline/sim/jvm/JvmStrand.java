package dev.fenceline.sim.jvm;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.jvm.bind.Vm;
import dev.fenceline.sim.jvm.interpreter.Action;
import dev.fenceline.sim.jvm.interpreter.Interpreter;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.loops.Exchange;
import dev.fenceline.sim.jvm.loops.Laps;
import dev.fenceline.sim.jvm.loops.Lookahead;
import dev.fenceline.sim.jvm.loops.Wait;
import dev.fenceline.sim.jvm.memory.Joins;
import dev.fenceline.sim.jvm.threads.Ending;
import dev.fenceline.sim.jvm.threads.Lives;
import dev.fenceline.sim.jvm.threads.Time;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** One run of one Java thread, as a strand. */
final class JvmStrand implements Strand {
  /** Instructions that take many times as long as a bookmark does. */
  private static final long FAR = 4_000;

  /** A bookmark keeps the old version of all that changes after it, and a whole stack. */
  private static final long MOST_SLOTS_KEPT = 4_000;

  private final Vm vm;
  private final VmThread thread;
  private final Joins joins;
  private final Laps laps;
  private final boolean freezes;
  private LongConsumer onAnswer = answer -> {};

  /** The latest time that the back end has given. */
  private long agreedTime;

  /** Whether it has started or stored since it could last have been frozen. */
  private boolean mayFreeze;

  private boolean isFrozen;
  private long instructionsAtBookmark;

  JvmStrand(Vm vm, VmThread thread, Lookahead lookahead, boolean freezes) {
    this.vm = vm;
    this.thread = thread;
    this.joins = new Joins(thread, vm.interpreter, vm.shortcuts);
    this.laps = new Laps(thread, lookahead, vm.shortcuts, freezes);
    this.freezes = freezes;
    this.instructionsAtBookmark = thread.instructions;
  }

  private JvmStrand(JvmStrand original) {
    this.vm = original.vm;
    this.thread = original.thread.fork();
    this.joins = original.joins.copyFor(thread);
    this.laps = original.laps.copyFor(thread);
    this.freezes = original.freezes;
    this.agreedTime = original.agreedTime;
    this.mayFreeze = original.mayFreeze;
    this.isFrozen = original.isFrozen;
    this.instructionsAtBookmark = thread.instructions;
  }

  @Override
  public Request next(long answer) {
    onAnswer.accept(answer);
    return run();
  }

  @Override
  public Request next(long answer, Consumer<Supplier<Strand>> bookmark) {
    onAnswer.accept(answer);
    if (thread.pending() == null && joins.canBeCopied() && laps.canBeCopied()) {
      JvmStrand saved = new JvmStrand(this);
      bookmark.accept(() -> new JvmStrand(saved));
      instructionsAtBookmark = thread.instructions;
    }
    return run();
  }

  @Override
  public boolean isFarFromABookmark() {
    return thread.instructions - instructionsAtBookmark > FAR
        && !thread.isIdle()
        && thread.own().unsharedSlots() + thread.frame().top < MOST_SLOTS_KEPT;
  }

  private Request run() {
    if (isFrozen) {
      isFrozen = false;
      Wait halfway = laps.waitHalfway();
      return halfway == null
          ? new Request.End(site(), new Ending.Frozen(thread.site()))
          : spin(halfway);
    }
    while (true) {
      Interpreter.Stop stop = joins.run();
      if (stop == Interpreter.Stop.END) {
        return new Request.End(site(), Lives.endingOf(thread));
      } else if (stop == Interpreter.Stop.ACTION) {
        return requestFor(requireNonNull(thread.pending()));
      }
      Wait wait = laps.arrive();
      if (wait != null) {
        return spin(wait);
      }
    }
  }

  private Request requestFor(Action action) {
    // Other threads cannot tell one point between two stores from another, nor any after the last.
    if (mayFreeze && !Lives.hasRecordedOperations(thread)) {
      mayFreeze = false;
      return interpose(
          new Request.Choice(site(), 2, option -> option == 0 ? "" : "stop for good"),
          option -> isFrozen = option == 1);
    } else if (Time.knownTo(thread) > agreedTime + Time.LONGEST_LEAD) {
      return spin(
          new Wait(
              thread.requests, Time.knownTo(thread), Ending.Stall.Kind.BLOCKED, null, time -> {}));
    }
    Request request = joins.request(action, this::site);
    Request turn = vm.lives.symmetry.turnBefore(request, thread);
    if (turn != null) {
      return interpose(turn, value -> {});
    }
    Wait halfway = request instanceof Request.Spin ? laps.waitHalfway() : null;
    if (halfway != null) {
      return spin(halfway);
    }
    onAnswer = answer -> answer(new Exchange(request, answer));
    return request;
  }

  private void answer(Exchange exchange) {
    Request request = exchange.request();
    laps.record(exchange);
    mayFreeze |= freezes && (exchange.stores() || request instanceof Request.Await);
    if (request instanceof Request.Now || request instanceof Request.Spin) {
      agreedTime = Math.max(agreedTime, exchange.answer());
    }
    if (!freezes) { // a choice in only one arm of a branch would move what follows it
      joins.noteAnswered(request);
    }
    vm.interpreter.answer(thread, exchange.answer(), exchange.taint());
  }

  private Request spin(Wait wait) {
    Site site = Lives.stalled(thread, site(), wait.kind(), wait.doubt());
    return interpose(
        vm.time.spin(site, wait.since(), wait.until()),
        time -> {
          agreedTime = Math.max(agreedTime, time);
          wait.onWake().accept(time);
        });
  }

  /** Makes a request that is not the program's, and so is part of no lap. */
  private Request interpose(Request request, LongConsumer then) {
    onAnswer =
        answer -> {
          thread.requests++;
          then.accept(answer);
        };
    return request;
  }

  private Site site() {
    return site(joins.dependencies(IndexSet.EMPTY, IndexSet.EMPTY));
  }

  private Site site(Dependencies dependencies) {
    return new Site(
        thread.requests, dependencies, thread.isIdle() ? "" : thread.site(), Time.knownTo(thread));
  }
}
