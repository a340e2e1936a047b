package dev.fenceline.bench.bounded;

import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.SpscQueue;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.IntFunction;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.SpscArrayQueue;
import org.jctools.queues.varhandle.MpmcVarHandleArrayQueue;
import org.jctools.queues.varhandle.MpscVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpscVarHandleArrayQueue;

/** Whose queues to measure. Each fork loads one class, so its calls are direct. */
public enum Contender {
  FENCELINE("Fenceline"),
  UNSAFE("JCTools, Unsafe"),
  VAR_HANDLE("JCTools, VarHandle"),
  JDK("ArrayBlockingQueue");

  /** How many threads a queue allows at each end. */
  public enum Kind {
    SPSC,
    MPSC,
    MPMC
  }

  public final String label;

  Contender(String label) {
    this.label = label;
  }

  /** Returns the simple name of this contender's class. */
  public String className(Kind kind) {
    return create(kind, 2).getClass().getSimpleName();
  }

  Queue<Object> create(Kind kind, int capacity) {
    IntFunction<Queue<Object>> constructor =
        switch (this) {
          case FENCELINE -> choose(kind, SpscQueue::new, MpscQueue::new, MpmcQueue::new);
          case UNSAFE ->
              choose(kind, SpscArrayQueue::new, MpscArrayQueue::new, MpmcArrayQueue::new);
          case VAR_HANDLE ->
              choose(
                  kind,
                  SpscVarHandleArrayQueue::new,
                  MpscVarHandleArrayQueue::new,
                  MpmcVarHandleArrayQueue::new);
          case JDK -> ArrayBlockingQueue::new;
        };
    return constructor.apply(capacity);
  }

  private static IntFunction<Queue<Object>> choose(
      Kind kind,
      IntFunction<Queue<Object>> spsc,
      IntFunction<Queue<Object>> mpsc,
      IntFunction<Queue<Object>> mpmc) {
    return switch (kind) {
      case SPSC -> spsc;
      case MPSC -> mpsc;
      case MPMC -> mpmc;
    };
  }
}
