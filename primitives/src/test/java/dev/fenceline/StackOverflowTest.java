package dev.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fenceline.atomic.SeqLock;
import dev.fenceline.queue.BoundedQueue;
import dev.fenceline.queue.MichaelScottQueue;
import dev.fenceline.queue.MpmcQueue;
import dev.fenceline.queue.MpscQueue;
import dev.fenceline.queue.ParkingQueue;
import dev.fenceline.queue.SpscQueue;
import dev.fenceline.queue.UnboundedMpmcQueue;
import dev.fenceline.queue.UnboundedMpscQueue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** No overflow leaves an operation half done. */
class StackOverflowTest {
  @Test
  void everyPrimitiveStillWorksAfterAnOverflowAtAnyDepth() throws Exception {
    assertThat(ChildJvm.run(List.of("-Xint", "-Xss256k"), Overflows.class)).isEqualTo("done");
  }

  /** A compiled claim needs less stack than the interpreted call that follows it. */
  @Test
  void aRingAndALockStillWorkWhereCompiledAndInterpretedFramesMix() throws Exception {
    assertThat(ChildJvm.run(List.of("-Xbatch"), Overflows.class, "mixed")).isEqualTo("done");
  }

  public static final class Overflows {
    private static final int MOST_TRIES = 200;

    private static int tries;
    private static boolean hasFitted;

    public static void main(String[] args) {
      Object[] batch = {"x"};
      Supplier<Object> source = () -> "x";
      Consumer<Object> sink = element -> {};
      Runnable nothing = () -> {};
      List<Consumer<BoundedQueue<Object>>> operations =
          List.of(
              queue -> queue.add("x"),
              queue -> queue.fill(source, 2),
              Queue::poll,
              queue -> queue.drain(sink, 2),
              queue -> batch[0] = queue.offerFrom(batch),
              queue -> batch[0] = queue.pollInto(batch));
      boolean isMixed = args.length > 0;
      for (Consumer<BoundedQueue<Object>> operation : operations.subList(0, isMixed ? 4 : 6)) {
        overflow(() -> holdingOne(new SpscQueue<>(4)), operation, Overflows::check);
        overflow(() -> holdingOne(new MpscQueue<>(4)), operation, Overflows::check);
        overflow(() -> holdingOne(new MpmcQueue<>(4)), operation, Overflows::check);
      }
      overflow(SeqLock::new, lock -> lock.write(nothing), lock -> lock.write(nothing));
      if (!isMixed) {
        overflowTheRest();
      }
      System.out.println("done");
    }

    private static void overflowTheRest() {
      Object[] batch = {"x"};
      Object[] many = Collections.nCopies(40, "x").toArray();
      for (IntFunction<BoundedQueue<Object>> create :
          List.<IntFunction<BoundedQueue<Object>>>of(
              SpscQueue::new, MpscQueue::new, MpmcQueue::new)) {
        overflow(
            () -> create.apply(40),
            queue -> batch[0] = queue.offerFrom(many) + queue.pollInto(many),
            Overflows::check);
      }
      for (Consumer<Queue<Object>> operation :
          List.<Consumer<Queue<Object>>>of(q -> q.add("x"), Queue::poll, q -> q.remove("a"))) {
        overflow(() -> holdingOne(new MichaelScottQueue<>()), operation, Overflows::check);
        overflow(() -> holdingOne(new ParkingQueue<>(2)), operation, Overflows::check);
      }
      overflow(
          () -> holdingOne(new ParkingQueue<>(2)),
          queue -> queue.drainTo(new ArrayList<>()),
          Overflows::check);
      for (Consumer<Queue<Object>> operation :
          List.<Consumer<Queue<Object>>>of(q -> q.add("x"), Queue::poll)) {
        overflow(() -> holdingOne(new UnboundedMpscQueue<>()), operation, Overflows::check);
        overflow(() -> holdingOne(new UnboundedMpmcQueue<>()), operation, Overflows::check);
      }
    }

    private static <Q extends Queue<Object>> Q holdingOne(Q queue) {
      queue.add("a");
      return queue;
    }

    private static void check(Queue<Object> queue) {
      queue.clear();
      for (int i = 0; i < 100; i++) {
        if (!queue.offer(i) || queue.size() != 1 || !queue.remove().equals(i)) {
          throw new AssertionError(queue.getClass() + " is corrupt");
        }
      }
    }

    private static <T> void overflow(Supplier<T> create, Consumer<T> use, Consumer<T> check) {
      use.accept(create.get());
      List<T> subjects = Stream.generate(create).limit(MOST_TRIES).toList();
      tries = 0;
      hasFitted = false;
      atEachDepth(() -> use.accept(subjects.get(tries++)));
      if (tries < 2) {
        throw new AssertionError("the operation never overflowed");
      }
      subjects.forEach(check);
    }

    /** Goes to the end of the stack, and tries once in each frame on the way back until it fits. */
    @SuppressWarnings("InfiniteRecursion")
    private static void atEachDepth(Runnable attempt) {
      try {
        atEachDepth(attempt);
      } catch (StackOverflowError e) {
        if (!hasFitted) {
          attempt.run();
          hasFitted = true;
        }
      }
    }
  }
}
