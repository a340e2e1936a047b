package dev.fenceline.bench.forecast;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.striped.StripedAdder;
import dev.fenceline.striped.StripedHistogram;
import dev.fenceline.striped.StripedPool;
import dev.fenceline.striped.StripedReadWriteLock;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.IntConsumer;
import org.HdrHistogram.Recorder;

/** What runs both under JMH and on the simulated machine. */
public final class Workloads {
  /** Bare instructions, to which the machine's latencies are fitted. */
  static final List<Class<?>> CALIBRATION =
      List.of(
          RawAdd.class,
          RawCasLoop.class,
          RawFencedStore.class,
          RawPrivateWork.class,
          RawPause.class);

  /** What is forecast. None of these had a say in the latencies. */
  static final List<Class<?>> FORECAST =
      List.of(
          JdkAtomicLong.class,
          JdkLongAdder.class,
          Counter.class,
          Adder.class,
          JdkQueue.class,
          LinkedQueue.class,
          HdrRecorder.class,
          Histogram.class,
          QueueAsPool.class,
          Pool.class,
          JdkReadLock.class,
          ReadLock.class);

  private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);
  private static final int STRIDE = 16;

  private Workloads() {}

  private static long[] words() {
    return new long[66 * STRIDE];
  }

  /** One atomic add to a shared word. */
  public static final class RawAdd implements IntConsumer {
    private final long[] words = words();

    @Override
    public void accept(int core) {
      WORD.getAndAdd(words, STRIDE, 1L);
    }
  }

  /** The same by load and CAS. */
  public static final class RawCasLoop implements IntConsumer {
    private final long[] words = words();

    @Override
    public void accept(int core) {
      long seen;
      do {
        seen = (long) WORD.getVolatile(words, STRIDE);
      } while (!WORD.compareAndSet(words, STRIDE, seen, seen + 1));
    }
  }

  /** A volatile store to the core's own word. */
  public static final class RawFencedStore implements IntConsumer {
    private final long[] words = words();

    @Override
    public void accept(int core) {
      WORD.setVolatile(words, (core + 1) * STRIDE, 1L);
    }
  }

  /** An unordered increment of the core's own word. */
  public static final class RawPrivateWork implements IntConsumer {
    private final long[] words = words();

    @Override
    public void accept(int core) {
      int index = (core + 1) * STRIDE;
      WORD.setOpaque(words, index, (long) WORD.getOpaque(words, index) + 1);
    }
  }

  /** One pause. */
  public static final class RawPause implements IntConsumer {
    @Override
    public void accept(int core) {
      Thread.onSpinWait();
    }
  }

  /** {@code AtomicLong.updateAndGet}. */
  public static final class JdkAtomicLong implements IntConsumer {
    private final AtomicLong counter = new AtomicLong();

    @Override
    public void accept(int core) {
      counter.updateAndGet(value -> value + 1);
    }
  }

  /** {@code CasCounter.updateAndGet}. */
  public static final class Counter implements IntConsumer {
    private final CasCounter counter = new CasCounter();

    @Override
    public void accept(int core) {
      counter.updateAndGet(value -> value + 1);
    }
  }

  /** {@code LongAdder.add}. */
  public static final class JdkLongAdder implements IntConsumer {
    private final LongAdder adder = new LongAdder();

    @Override
    public void accept(int core) {
      adder.add(1);
    }
  }

  /** {@code StripedAdder.add}. */
  public static final class Adder implements IntConsumer {
    private final StripedAdder adder = new StripedAdder();

    @Override
    public void accept(int core) {
      adder.add(1);
    }
  }

  /** Offer then poll on a {@code ConcurrentLinkedQueue}. */
  public static final class JdkQueue implements IntConsumer {
    private final Queue<Object> queue = new ConcurrentLinkedQueue<>();

    @Override
    public void accept(int core) {
      queue.offer(this);
      queue.poll();
    }
  }

  /** Offer then poll on a {@code MichaelScottQueue}. */
  public static final class LinkedQueue implements IntConsumer {
    private final Queue<Object> queue = new MichaelScottQueue<>();

    @Override
    public void accept(int core) {
      queue.offer(this);
      queue.poll();
    }
  }

  /** {@code Recorder.recordValue}, of a value for each core. */
  public static final class HdrRecorder implements IntConsumer {
    private final Recorder recorder = new Recorder(1 << 20, 2);

    @Override
    public void accept(int core) {
      recorder.recordValue(1000L + 100L * core);
    }
  }

  /** {@code StripedHistogram.record}, of the same. */
  public static final class Histogram implements IntConsumer {
    private final StripedHistogram histogram = new StripedHistogram();

    @Override
    public void accept(int core) {
      histogram.record(1000L + 100L * core);
    }
  }

  /** Poll then offer on an {@code MpmcQueue}. */
  public static final class QueueAsPool implements IntConsumer {
    private final Queue<Object> idle = new MpmcQueue<>(256);

    @Override
    public void accept(int core) {
      Object polled = idle.poll();
      idle.offer(polled == null ? new Object() : polled);
    }
  }

  /** Acquire then close on a {@code StripedPool}. */
  public static final class Pool implements IntConsumer {
    private final StripedPool<Object> pool = new StripedPool<>(Object::new);

    @Override
    public void accept(int core) {
      pool.acquire().close();
    }
  }

  /** Lock then unlock of a {@code StampedLock}'s read lock. */
  public static final class JdkReadLock implements IntConsumer {
    private final StampedLock lock = new StampedLock();

    @Override
    public void accept(int core) {
      lock.unlockRead(lock.readLock());
    }
  }

  /** The same for a {@code StripedReadWriteLock}. */
  public static final class ReadLock implements IntConsumer {
    private final Lock lock = new StripedReadWriteLock().readLock();

    @Override
    @SuppressWarnings("LockNotBeforeTry")
    public void accept(int core) {
      lock.lock();
      lock.unlock();
    }
  }
}
