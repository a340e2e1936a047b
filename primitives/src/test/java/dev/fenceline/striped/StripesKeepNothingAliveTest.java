package dev.fenceline.striped;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.Heap;
import dev.fenceline.Threads;
import dev.fenceline.core.Barriers;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StripesKeepNothingAliveTest {
  /** Leaves the calling thread's traces in each striped class. */
  public static final class User implements Runnable {
    private final StripedAdder adder = new StripedAdder();
    private final StripedHistogram histogram = new StripedHistogram();
    private final StripedPool<Object> pool = new StripedPool<>(Object::new);
    private final StripedReadWriteLock lock = new StripedReadWriteLock();

    @Override
    @SuppressWarnings("LockNotBeforeTry")
    public void run() {
      adder.grow().claimSeat();
      adder.increment();
      histogram.claimSeat();
      histogram.record(1);
      pool.acquire().close();
      for (Lock side : List.of(lock.readLock(), lock.writeLock())) {
        side.lock();
        side.unlock();
      }
      try {
        lock.readLock().unlock();
      } catch (IllegalMonitorStateException expected) {
        // It has looked among the guests.
      }
    }
  }

  @Test
  void aDeadThreadCanBeCollected() {
    User user = new User();
    List<WeakReference<Thread>> dead = new ArrayList<>();
    Threads.race(
        1,
        thread -> {
          dead.add(new WeakReference<>(Thread.currentThread()));
          user.run();
        });
    assertThat(Heap.isCollected(dead.get(0))).isTrue();
    assertThat(user.adder.sum() + user.histogram.snapshot().sum()).isEqualTo(2);
  }

  /** Before Java 19, the lock takes three ways to the ids of these three threads. */
  @Test
  void aLiveThreadDoesNotPinADiscardedLoader() {
    assertThat(Heap.isCollected(useFromAFreshLoader())).isTrue();
    Runnable check = () -> assertThat(Heap.isCollected(useFromAFreshLoader())).isTrue();
    Threads.race(1, task -> new Thread(task) {}, thread -> check.run());
    Threads.race(1, Threads.withId(1), thread -> check.run());
  }

  private static WeakReference<ClassLoader> useFromAFreshLoader() {
    URL[] path =
        Stream.of(User.class, StripedAdder.class, Barriers.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(path, null)) {
      ((Runnable) loader.loadClass(User.class.getName()).getConstructor().newInstance()).run();
      return new WeakReference<>(loader);
    } catch (ReflectiveOperationException | IOException e) {
      throw new AssertionError(e);
    }
  }
}
