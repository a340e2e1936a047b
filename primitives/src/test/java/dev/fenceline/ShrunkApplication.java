package dev.fenceline;

import dev.fenceline.atomic.CasCounter;
import dev.fenceline.atomic.CasCounterArray;
import dev.fenceline.atomic.CasReference;
import dev.fenceline.atomic.MarkableReference;
import dev.fenceline.atomic.SeqLock;
import dev.fenceline.atomic.StampedReference;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.SpscQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import dev.fenceline.striped.StripedAccumulator;
import dev.fenceline.striped.StripedAdder;
import dev.fenceline.striped.StripedDoubleAdder;
import dev.fenceline.striped.StripedHistogram;
import dev.fenceline.striped.StripedPool;
import dev.fenceline.striped.StripedReadWriteLock;
import java.io.ByteArrayInputStream;
import java.io.ObjectInputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/** Uses every primitive, opens the serial forms that it is given, and prints what it found. */
public final class ShrunkApplication {
  private ShrunkApplication() {}

  public static void main(String[] storedForms) throws Exception {
    List<Object> found = new ArrayList<>();
    found.add(new CasCounter(1).updateAndGet(value -> value + 1));
    found.add(new CasCounterArray(2).incrementAndGet(1));
    found.add(new CasReference<>("a").getAndSet("b"));
    found.add(new StampedReference<>("a", 0).attemptStamp("a", 1));
    found.add(new MarkableReference<>("a", false).attemptMark("a", true));
    found.add(new SeqLock().readLong(() -> 3));
    StripedAdder adder = new StripedAdder();
    StripedAccumulator sum = new StripedAccumulator(Long::sum, 0);
    StripedDoubleAdder halves = new StripedDoubleAdder();
    StripedHistogram histogram = new StripedHistogram();
    StripedPool<long[]> pool = new StripedPool<>(() -> new long[1]);
    StripedReadWriteLock lock = new StripedReadWriteLock();
    Runnable adding =
        () -> {
          for (int i = 0; i < 500_000; i++) {
            adder.increment();
            halves.add(0.5);
            sum.accumulate(1);
            lock.readLock().lock();
            try (StripedPool.Lease<long[]> lease = pool.acquire()) {
              histogram.record(lease.get().length);
            } finally {
              lock.readLock().unlock();
            }
          }
        };
    Thread other = new Thread(adding);
    other.start();
    adding.run();
    other.join();
    found.add(adder.sumThenReset() + sum.getThenReset() + halves.sumThenReset());
    found.add(histogram.snapshotThenReset());
    found.add(lock.writeLock().tryLock());
    found.add(new ParkingQueue<>().poll(1, TimeUnit.MILLISECONDS));
    for (Queue<String> queue :
        List.<Queue<String>>of(
            new MichaelScottQueue<>(),
            new ParkingQueue<>(2),
            new UnboundedMpscQueue<>(),
            new UnboundedMpmcQueue<>(),
            new SpscQueue<>(2),
            new MpscQueue<>(2),
            new MpmcQueue<>(2))) {
      queue.addAll(List.of("x", "y"));
      found.add(queue.poll() + queue);
    }
    for (String form : storedForms) {
      byte[] bytes = Base64.getDecoder().decode(form);
      found.add(new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject());
    }
    System.out.println(found);
  }
}
