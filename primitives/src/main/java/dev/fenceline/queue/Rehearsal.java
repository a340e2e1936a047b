package dev.fenceline.queue;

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
  /** Enough that the two ends never meet. */
  static final int CAPACITY = 16;

  private Rehearsal() {}

  static void ofBounded(BoundedQueue<Object> queue) {
    Rehearsal element = new Rehearsal();
    Object[] batch = {element};
    queue.add(element);
    queue.fill(element, 1);
    int unused = queue.offerFrom(batch);
    queue.add(element);
    queue.remove(); // moves the horizon
    queue.remove(); // takes the fast path
    queue.drain(element, 1);
    unused = queue.pollInto(batch);
    Pacing.prepare();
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
