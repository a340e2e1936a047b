package dev.fenceline.sim.generated;

import dev.fenceline.sim.event.Location;
import dev.fenceline.sim.event.Request;
import dev.fenceline.sim.event.Strand;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.jvm.threads.Ending;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Tries every schedule with so many preemptions, on one memory. It shares nothing with the
 * explorer. Leaving a thread is free only where it has ended, or waits.
 */
final class NaiveScheduler {
  private final JvmProgram program;
  private final List<Point> starts = new ArrayList<>();
  private final Set<String> outcomes = new TreeSet<>();
  private final Set<List<Object>> visited = new HashSet<>();

  /** A thread after some answers. */
  private final class Point {
    final int thread;
    final List<Point> earlier;
    final long answer;
    final Request request;
    private final Map<Long, Point> later = new HashMap<>();

    Point(int thread, List<Point> earlier, long answer) {
      this.thread = thread;
      this.earlier = earlier;
      this.answer = answer;
      Strand strand = program.start(thread);
      earlier.forEach(point -> strand.next(point.answer));
      this.request = strand.next(answer);
    }

    Point after(long value) {
      return later.computeIfAbsent(
          value,
          unused ->
              new Point(thread, Stream.concat(earlier.stream(), Stream.of(this)).toList(), value));
    }

    /** Whether the lap that it spins in would now go differently. */
    boolean isDisturbed(Map<Location, Long> memory) {
      Map<Location, Long> scratch = new HashMap<>(memory);
      for (int i = 0; i < earlier.size(); i++) {
        long got = (i + 1 < earlier.size() ? earlier.get(i + 1) : this).answer;
        Request step = earlier.get(i).request;
        if (step.site().index() >= ((Request.Spin) request).since()
            && step instanceof Request.Access access
            && perform(access, scratch) != got) {
          return true;
        }
      }
      return false;
    }
  }

  private NaiveScheduler(JvmProgram program) {
    this.program = program;
  }

  static Set<String> outcomes(JvmProgram program, int preemptions) {
    return program.search(
        () -> {
          NaiveScheduler scheduler = new NaiveScheduler(program);
          scheduler.visit(List.of(), Map.of(), 0, 0, preemptions);
          return scheduler.outcomes;
        },
        () -> {});
  }

  private void visit(
      List<Point> known, Map<Location, Long> memory, long time, int running, int preemptions) {
    List<Point> points = new ArrayList<>(known);
    while (points.size() < program.threads()) {
      if (starts.size() == points.size()) {
        starts.add(new Point(starts.size(), List.of(), 0));
      }
      points.add(starts.get(points.size()));
    }
    if (!visited.add(List.of(points, memory, time, running, preemptions))) {
      return;
    } else if (JvmProgram.endingAt(points.get(0).request) instanceof Ending.Return done) {
      outcomes.addAll(done.outcomes());
    }
    Point current = points.get(running);
    boolean isBusy = canRun(current, memory) && !(current.request instanceof Request.Spin);
    for (Point point : points) {
      int left = preemptions - (isBusy && point != current ? 1 : 0);
      if (left >= 0 && canRun(point, memory)) {
        step(points, point, memory, Math.max(time, point.request.site().time()), left);
      }
    }
  }

  private void step(
      List<Point> points, Point point, Map<Location, Long> before, long time, int preemptions) {
    Map<Location, Long> memory = new HashMap<>(before);
    List<Long> answers = List.of(0L);
    if (point.request instanceof Request.Access access) {
      answers = List.of(perform(access, memory));
    } else if (point.request instanceof Request.Choice choice) {
      answers = LongStream.range(0, choice.options()).boxed().toList();
    } else if (point.request instanceof Request.Spin spin && !point.isDisturbed(memory)) {
      answers = List.of(Math.max(time, spin.until()));
    } else if (point.request instanceof Request.Spin || point.request instanceof Request.Now) {
      answers = List.of(time);
    }
    for (long answer : answers) {
      List<Point> moved = new ArrayList<>(points);
      moved.set(point.thread, point.after(answer));
      visit(
          moved,
          memory,
          point.request instanceof Request.Spin ? answer : time,
          point.thread,
          preemptions);
    }
  }

  private static boolean canRun(Point point, Map<Location, Long> memory) {
    if (point.request instanceof Request.Spin spin) {
      return spin.until() != Request.Spin.FOREVER || point.isDisturbed(memory);
    }
    return point.request instanceof Request.Await await
        ? memory.containsKey(await.location())
        : !(point.request instanceof Request.End);
  }

  private static long perform(Request.Access access, Map<Location, Long> memory) {
    long old = memory.getOrDefault(access.location(), access.location().initialValue());
    if (access instanceof Request.Store store) {
      memory.put(store.location(), store.value());
      return 0;
    } else if (access instanceof Request.Modify modify && modify.update().appliesTo(old)) {
      memory.put(modify.location(), modify.update().apply(old));
    }
    return old;
  }
}
