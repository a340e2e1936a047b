package dev.fenceline.queue;

import dev.fenceline.queue.common.Walk;
import dev.fenceline.queue.linked.Chain;
import java.util.ArrayList;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs each operation that changes a queue once, as the queue's class is initialised.
 *
 * <p>Code allocates when it first runs: a class is loaded, or a handle's call site linked. On a
 * full heap that would strand an operation between its CAS and what must follow, and a class whose
 * initialiser failed could never be used again.
 */
final class Rehearsal implements Supplier<Object>, Consumer<Object> {
  /** Enough that the two ends never meet, and for several chunks. */
  static final int CAPACITY = 32;

  private Rehearsal() {}

  static void ofUnbounded(UnboundedQueue<Object> queue) {
    ofBatches(queue);
    ofChunks(queue);
  }

  static void ofParking(ParkingQueue<Object> queue) {
    ofChunks(queue);
    while (queue.offer(queue)) {}
    while (queue.size() > 1) { // from behind the head, which compacts a chunk
      Walk<Object> walk = queue.openWalk();
      walk.advance();
      walk.advance();
      walk.remove();
    }
    queue.drainTo(new ArrayList<>());
  }

  private static void ofChunks(Queue<Object> queue) {
    for (int i = 0; i < CAPACITY; i++) {
      queue.add(queue);
    }
    while (queue.poll() != null) {}
  }

  static void ofBatches(BatchQueue<Object> queue) {
    Rehearsal element = new Rehearsal();
    Object[] batch = {element, element};
    queue.add(element);
    queue.fill(element, 1);
    int unused = queue.offerFrom(batch);
    queue.add(element);
    queue.remove(); // moves the horizon
    queue.remove(); // takes the fast path
    queue.drain(element, 1);
    unused = queue.pollInto(batch);
  }

  static void ofLinked(MichaelScottQueue<Object> queue) {
    Object element = new Object();
    for (int i = 0; i < 2 * Chain.STRIDE; i++) {
      queue.add(element);
    }
    queue.remove(element);
    while (queue.poll() != null) {}
  }

  @Override
  public Object get() {
    return this;
  }

  @Override
  public void accept(Object element) {}
}
