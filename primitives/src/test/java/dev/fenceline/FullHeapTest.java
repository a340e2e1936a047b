package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.SeqLock;
import dev.fenceline.atomic.StampedReference;
import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.SpscQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.queue.UnboundedQueue;
import dev.fenceline.striped.Crowded;
import dev.fenceline.striped.StripedAccumulator;
import dev.fenceline.striped.StripedAdder;
import dev.fenceline.striped.StripedDoubleAdder;
import dev.fenceline.striped.StripedHistogram;
import dev.fenceline.striped.StripedPool;
import dev.fenceline.striped.StripedReadWriteLock;
import dev.fenceline.striped.common.Seats;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * An operation that runs out of memory loses nothing and leaves its primitive usable. Each is the
 * first of its kind in its class loader, so that loading and linking run out too. It is tried on a
 * full heap, and again as the heap comes back in small pieces, so that each allocation fails in
 * turn.
 */
class FullHeapTest {
  @Test
  void nothingIsLostAndEverythingCarriesOn() throws Exception {
    List<String> flags =
        List.of("-Xmx6m", "-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:TieredStopAtLevel=1");
    assertThat(ChildJvm.run(flags, Launcher.class).lines())
        .hasSameSizeAs(Scenarios.ALL.keySet())
        .allMatch(line -> line.contains(": ok"))
        .anyMatch(line -> !line.endsWith(" 0 failures"));
  }

  public static final class Launcher {
    public static void main(String[] args) throws Exception {
      List<URL> path = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        if (!entry.endsWith(".jar") || entry.contains("fenceline-")) {
          path.add(new File(entry).toURI().toURL());
        }
      }
      for (String name : Scenarios.ALL.keySet()) {
        try (URLClassLoader loader = new URLClassLoader(path.toArray(URL[]::new), null)) {
          Class<?> scenarios = loader.loadClass(Scenarios.class.getName());
          System.out.println(
              name + ": " + scenarios.getMethod("run", String.class).invoke(null, name));
        }
      }
    }
  }

  public static final class Scenarios {
    /** An operation, and what must hold afterwards, however often it failed first. */
    private record Trial(Runnable operation, BooleanSupplier isWhole) {}

    static final Map<String, Supplier<Trial>> ALL = new LinkedHashMap<>();

    private static Object[] ballast;
    private static volatile Object garbage;
    private static long result;

    static {
      addBounded("SPSC", SpscQueue::new);
      addBounded("MPSC", MpscQueue::new);
      addBounded("MPMC", MpmcQueue::new);
      addUnbounded("unbounded MPSC", UnboundedMpscQueue::new);
      addUnbounded("unbounded MPMC", UnboundedMpmcQueue::new);
      ALL.put(
          "parking add",
          () -> queue(new ParkingQueue<>(), queue -> queue.add("d"), "[a, b, c, d]"));
      ALL.put(
          "parking remove",
          () -> queue(new ParkingQueue<>(), queue -> result = queue.remove("b") ? 0 : 1, "[a, c]"));
      ALL.put("parking drainTo", Scenarios::drainTo);
      ALL.put("parking wake-up", Scenarios::wakeUp);
      ALL.put("parking timeout", () -> waiting(false));
      ALL.put("parking interrupt", () -> waiting(true));
      ALL.put("double drain", Scenarios::drainDoubles);
      ALL.put("linked add", () -> linked(queue -> queue.add("d"), "[a, b, c, d]"));
      ALL.put("linked poll", () -> linked(Queue::poll, "[b, c]"));
      ALL.put("linked remove", () -> linked(queue -> result = queue.remove("b") ? 0 : 1, "[a, c]"));
      ALL.put("linked removeIf", () -> linked(queue -> queue.removeIf("b"::equals), "[a, c]"));
      ALL.put("lock", Scenarios::lock);
      ALL.put("counter", Scenarios::counter);
      ALL.put("pairs", Scenarios::pairs);
      ALL.put("adder add", Scenarios::add);
      ALL.put("adder drain", Scenarios::drainAdder);
      ALL.put("accumulator drain", Scenarios::drainAccumulator);
      ALL.put("histogram first record", () -> record(0, false));
      ALL.put("histogram full page", () -> record(15, false));
      ALL.put("histogram full page of its own", () -> record(15, true));
      ALL.put("histogram reset", Scenarios::resetHistogram);
      ALL.put("pool", Scenarios::borrow);
      ALL.put("second reader", () -> read(1));
      ALL.put("waiting writer", Scenarios::waitForAReader);
      ALL.put("guest reader", () -> read(Seats.COUNT + 20));
    }

    private static void addBounded(String kind, IntFunction<BoundedQueue<Object>> create) {
      Supplier<Object> hungry = () -> garbage = new String("d");
      Object[] batch = {"d"};
      Map<String, Consumer<BoundedQueue<Object>>> operations = new LinkedHashMap<>();
      operations.put("add [a, b, c, d]", queue -> queue.add(batch[0]));
      operations.put("fill [a, b, c, d]", queue -> queue.fill(hungry, 1));
      operations.put("offerFrom [a, b, c, d]", queue -> result = queue.offerFrom(batch) - 1L);
      operations.put("poll [b, c]", Queue::poll);
      operations.put("pollInto [b, c]", queue -> result = queue.pollInto(batch) - 1L);
      operations.forEach(
          (name, operation) ->
              ALL.put(
                  kind + " " + name,
                  () -> queue(create.apply(5), operation, name.substring(name.indexOf('[')))));
    }

    /** A fill that fails may have kept its element, so it is asked for only one in all. */
    private static void addUnbounded(String kind, Supplier<UnboundedQueue<Object>> create) {
      Object[] batch = {"d", "f"};
      Iterator<String> one = List.of("d").iterator();
      Supplier<Object> source = one::next;
      ALL.put(
          kind + " add", () -> queue(create.get(), queue -> queue.add(batch[0]), "[a, b, c, d]"));
      ALL.put(
          kind + " offerFrom",
          () ->
              queue(
                  create.get(), queue -> result = queue.offerFrom(batch) - 2L, "[a, b, c, d, f]"));
      ALL.put(
          kind + " fill",
          () ->
              queue(
                  create.get(),
                  queue -> queue.fill(source, one.hasNext() ? 1 : 0),
                  "[a, b, c, d]"));
      ALL.put(
          kind + " pollInto",
          () -> queue(create.get(), queue -> result = queue.pollInto(batch) - 2L, "[c]"));
    }

    private static Trial drainTo() {
      BlockingQueue<Object> queue = new ParkingQueue<>(List.of("a", "b", "c"));
      List<Object> drained = new ArrayList<>(0);
      return new Trial(
          () -> queue.drainTo(drained), () -> (drained + " " + queue).equals("[a, b, c] []"));
    }

    private static Trial wakeUp() {
      BlockingQueue<Object> queue = new ParkingQueue<>();
      Object[] taken = {null};
      Thread taker =
          new Thread(
              () -> {
                try {
                  taken[0] = queue.take();
                } catch (InterruptedException e) {
                  throw new AssertionError(e);
                }
              });
      taker.setDaemon(true);
      taker.start();
      while (taker.getState() != Thread.State.WAITING) {
        LockSupport.parkNanos(1_000_000);
      }
      Runnable wake =
          () -> {
            queue.add(taker);
            while (taker.isAlive()) { // so that it too runs on the full heap
              LockSupport.parkNanos(1_000_000);
            }
          };
      return new Trial(wake, () -> taken[0] == taker && queue.isEmpty());
    }

    /** Neither way out of a wait may fail even once. */
    private static Trial waiting(boolean isInterrupted) {
      BlockingQueue<Object> queue = new ParkingQueue<>();
      Thread self = Thread.currentThread();
      TimeUnit unit = TimeUnit.MILLISECONDS;
      int[] calls = {0};
      Runnable wait =
          () -> {
            try {
              if (isInterrupted) {
                self.interrupt();
              }
              calls[0]++;
              result = queue.poll(30, unit) == null && !isInterrupted ? 0 : 1;
            } catch (InterruptedException e) {
              result = isInterrupted ? 0 : 1;
            }
          };
      wait.run(); // links this test's own calls
      return new Trial(wait, () -> result == 0 && calls[0] == 2);
    }

    private static Trial drainDoubles() {
      StripedDoubleAdder adder = Crowded.doubleAdderOfSeven();
      return draining(() -> (long) adder.sumThenReset(), adder::longValue);
    }

    private static Trial linked(Consumer<Queue<Object>> operation, String expected) {
      return queue(new MichaelScottQueue<>(), operation, expected);
    }

    /**
     * The next element is the eighth, which moves a linked queue's tail, or the ninth, which needs
     * a chunk.
     */
    private static <Q extends Queue<Object>> Trial queue(
        Q queue, Consumer<Q> operation, String expected) {
      for (int i = queue instanceof MichaelScottQueue ? 1 : 0;
          i < 5 && !(queue instanceof BoundedQueue);
          i++) {
        queue.add(i);
        queue.remove();
      }
      queue.addAll(List.of("a", "b", "c"));
      return new Trial(
          () -> operation.accept(queue),
          () -> result == 0 && queue.toString().equals(expected) && queue.offer("e"));
    }

    private static Trial lock() {
      SeqLock lock = new SeqLock();
      Runnable hungry = () -> garbage = new long[8];
      return new Trial(() -> lock.write(hungry), () -> !lock.isWriteLocked());
    }

    private static Trial counter() {
      CasCounter counter = new CasCounter();
      return new Trial(() -> counter.updateAndGet(value -> value + 1), () -> counter.get() == 1);
    }

    private static Trial pairs() {
      StampedReference<String> stamped = new StampedReference<>("a", 0);
      MarkableReference<String> markable = new MarkableReference<>("a", false);
      return new Trial(
          () -> result = stamped.attemptStamp("a", 1) && markable.attemptMark("a", true) ? 0 : 1,
          () -> result == 0 && stamped.getStamp() == 1 && markable.isMarked());
    }

    /** The last add is due to claim a cell. */
    private static Trial add() {
      StripedAdder adder = Crowded.aboutToClaim();
      long before = adder.sum();
      return new Trial(adder::increment, () -> adder.sum() == before + 1);
    }

    private static Trial drainAdder() {
      StripedAdder adder = Crowded.adderOfSeven();
      return draining(adder::sumThenReset, adder::sum);
    }

    private static Trial drainAccumulator() {
      StripedAccumulator sum =
          Crowded.accumulatorOfSeven(
              (left, right) -> {
                garbage = new long[32];
                return left + right;
              });
      return draining(sum::getThenReset, sum::get);
    }

    /** A bucket of the largest values is full at 15. */
    private static Trial record(int before, boolean isOwner) {
      StripedHistogram histogram =
          isOwner ? Crowded.seated(new StripedHistogram()) : new StripedHistogram();
      Runnable record = () -> histogram.record(Long.MAX_VALUE);
      IntStream.range(0, before).forEach(i -> record.run());
      return new Trial(record, () -> histogram.snapshot().count() == before + 1);
    }

    private static Trial resetHistogram() {
      StripedHistogram histogram = new StripedHistogram();
      histogram.record(3);
      Crowded.seated(histogram).record(4);
      return draining(() -> histogram.snapshotThenReset().sum(), () -> histogram.snapshot().sum());
    }

    private static Trial borrow() {
      StripedPool<long[]> pool = new StripedPool<>(() -> new long[8]);
      StripedPool.Lease<long[]> held = pool.acquire();
      return new Trial(
          () -> {
            try (StripedPool.Lease<long[]> lease = pool.acquire()) {
              lease.get()[0]++;
            }
          },
          () -> held.get()[0] == 0 && pool.acquire().get()[0] == 1);
    }

    /** Other threads have the read lock, so the JDK's would allocate after its CAS. */
    @SuppressWarnings("LockNotBeforeTry")
    private static Trial read(int others) {
      StripedReadWriteLock lock = new StripedReadWriteLock();
      Lock read = lock.readLock();
      for (int i = 0; i < others; i++) {
        CompletableFuture.runAsync(read::lock, task -> new Thread(task).start()).join();
      }
      return new Trial(
          () -> {
            read.lock();
            read.unlock();
            result = lock.writeLock().tryLock() ? 1 : 0;
          },
          () -> result == 0 && lock.getReadLockCount() == others && lock.getWriteHoldCount() == 0);
    }

    /** The reader leaves only once the writer has parked, and both do so on the full heap. */
    @SuppressWarnings("LockNotBeforeTry")
    private static Trial waitForAReader() {
      StripedReadWriteLock lock = new StripedReadWriteLock();
      Lock read = lock.readLock();
      Lock write = lock.writeLock();
      Thread writer = Thread.currentThread();
      Thread reader =
          new Thread(
              () -> {
                read.lock();
                do {
                  LockSupport.parkNanos(1_000_000);
                } while (LockSupport.getBlocker(writer) == null);
                read.unlock();
              });
      reader.setDaemon(true);
      reader.start();
      while (reader.getState() != Thread.State.TIMED_WAITING) {
        LockSupport.parkNanos(1_000_000);
      }
      return new Trial(write::lock, () -> lock.getWriteHoldCount() == 1 && lock.isWriteLocked());
    }

    private static Trial draining(LongSupplier drain, LongSupplier rest) {
      return new Trial(
          () -> result = drain.getAsLong(), () -> result == 7 && rest.getAsLong() == 0);
    }

    public static String run(String name) {
      Trial trial = ALL.get(name).get();
      Runnable operation = trial.operation();
      fillTheHeap();
      int failures = 0;
      while (!succeeds(operation)) {
        for (int freed = failures++ / 8; freed >= 0 && ballast != null; freed--) {
          ballast = (Object[]) ballast[0];
        }
      }
      ballast = null;
      return (trial.isWhole().getAsBoolean() ? "ok" : "BROKEN")
          + " after "
          + failures
          + " failures";
    }

    private static boolean succeeds(Runnable operation) {
      try {
        operation.run();
        return true;
      } catch (OutOfMemoryError e) {
        return false;
      } catch (InternalError e) {
        if (e.getCause() instanceof OutOfMemoryError) {
          return false; // as the JDK puts it while it links a lambda
        }
        throw e;
      }
    }

    /** Smaller and smaller pieces, so that the small ones come back first. */
    private static void fillTheHeap() {
      Object[] filled = null;
      for (int length = 1 << 12; length > 0; length >>= 6) {
        try {
          while (true) {
            Object[] piece = new Object[length];
            piece[0] = filled;
            filled = piece;
          }
        } catch (OutOfMemoryError full) {
          ballast = filled;
        }
      }
    }
  }
}
