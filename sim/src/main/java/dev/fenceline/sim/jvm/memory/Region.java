package dev.fenceline.sim.jvm.memory;

import dev.fenceline.sim.event.Dependencies;
import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Site;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.Code;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.heap.PrivateHeap;
import dev.fenceline.sim.jvm.interpreter.Action;
import dev.fenceline.sim.jvm.interpreter.Frame;
import dev.fenceline.sim.jvm.interpreter.Interpreter;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The code between a branch and the place where its arms join, and all that could differ there.
 * Forks of the thread find that out by trying every way through.
 */
final class Region {
  private static final int MOST_INSTRUCTIONS = 2_000;

  private final Interpreter interpreter;
  private final int depth;
  private final int join;
  private final int firstRequest;
  private final List<VmThread> arrivals = new ArrayList<>();
  private int instructions;

  /** Gives each load in each arm a taint of its own. */
  private int loads;

  /** The shared locations that some arm accesses. */
  final Set<Location> touched = new HashSet<>();

  /** The earlier loads on which more hangs than which way is taken, such as whether one throws. */
  IndexSet deciders = IndexSet.EMPTY;

  private Region(Interpreter interpreter, VmThread thread, int join) {
    this.interpreter = interpreter;
    this.depth = thread.frame().depth;
    this.join = join;
    this.firstRequest = thread.requests;
  }

  /**
   * Returns the region of the branch at which a thread stands. Returns null if an arm may loop,
   * throw or order anything, since all that follows then depends on the branch.
   */
  static @Nullable Region at(VmThread thread, Interpreter interpreter) {
    int join = thread.frame().code().joinOf(thread.frame().next);
    Region region = new Region(interpreter, thread, join);
    try {
      return join != Code.NOWHERE && region.tryEachArm(thread) && region.armsAgree()
          ? region
          : null;
    } catch (UnsupportedException | BadClassException e) {
      return null; // the thread will meet that itself, if it ever goes that way
    }
  }

  /** Returns the loads that the thread's next instruction tests, if it is a branch. */
  static IndexSet testedBy(VmThread thread) {
    Frame frame = thread.frame();
    IndexSet tested = IndexSet.EMPTY;
    for (int slot = frame.top - frame.code().testedSlots(frame.next); slot < frame.top; slot++) {
      tested = tested.union(frame.taints[slot]);
    }
    return tested;
  }

  boolean isLeftBy(VmThread thread) {
    return thread.isBetweenInstructions()
        && (join == Code.ON_RETURN
            ? thread.frame().depth < depth
            : thread.frame().depth == depth && thread.frame().next == join);
  }

  private boolean tryEachArm(VmThread thread) {
    Frame frame = thread.frame();
    for (int target : frame.code().successors(frame.next).distinct().toArray()) {
      VmThread fork = thread.fork();
      fork.frame().top -= frame.code().testedSlots(frame.next);
      fork.frame().next = target;
      if (!follow(fork)) {
        return false;
      }
    }
    return true;
  }

  private boolean follow(VmThread fork) {
    while (!isLeftBy(fork)) {
      Action action = fork.pending();
      if (fork.thrown() != 0 || ++instructions > MOST_INSTRUCTIONS) {
        return false;
      } else if (action != null) {
        Request request = action.request().apply(new Site(0, Dependencies.NONE, fork.site()));
        if (!isRelaxed(request)) {
          return false;
        }
        touched.add(((Request.Access) request).location());
        interpreter.answer(fork, 0, IndexSet.EMPTY.with(firstRequest + ++loads));
      } else if (!testedBy(fork).isEmpty()) {
        return tryEachArm(fork);
      } else if (interpreter.step(fork) != Interpreter.Stop.STEP) {
        return false;
      }
    }
    arrivals.add(fork);
    deciders = deciders.union(fork.deciders);
    return deciders.equals(deciders.below(firstRequest)); // or the forks' made-up values mattered
  }

  /** Whether it is a load or a store that orders nothing at another location. */
  static boolean isRelaxed(Request request) {
    return request instanceof Request.Access access
        && !(access instanceof Request.Modify)
        && (access.mode() == Mode.PLAIN || access.mode() == Mode.OPAQUE);
  }

  private boolean armsAgree() {
    VmThread first = arrivals.get(0);
    return arrivals.stream()
        .allMatch(
            other ->
                other.hasSameRegistersAs(first)
                    && other.frame().finals.equals(first.frame().finals));
  }

  /**
   * Returns an index above those of every arm's requests, and of a look at the clock among them.
   */
  int end() {
    return arrivals.stream().mapToInt(fork -> fork.requests).max().orElseThrow() + 1;
  }

  /**
   * Takes a thread that has come to the join on as if by any arm: it has made every object that any
   * does, and whatever the arms leave different has this taint too.
   */
  void merge(VmThread thread, IndexSet taint) {
    VmThread first = arrivals.get(0);
    Frame frame = thread.frame();
    PrivateHeap own = thread.own();
    for (VmThread other : arrivals) {
      own.noteAllMadeIn(other.own());
      for (int slot = frame.base; slot < frame.top; slot++) {
        if (first.frame().values[slot] != other.frame().values[slot]
            || !first.frame().taints[slot].equals(other.frame().taints[slot])) {
          frame.taints[slot] = frame.taints[slot].union(taint);
        }
      }
      for (PrivateHeap.Slot slot : first.own().differencesFrom(other.own()).toList()) {
        HeapObject object = slot.object();
        own.write(
            object,
            slot.number(),
            own.value(object, slot.number()),
            own.taint(object, slot.number()).union(taint));
      }
    }
  }
}
