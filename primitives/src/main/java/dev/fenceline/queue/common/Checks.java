package dev.fenceline.queue.common;

import java.util.Objects;
import java.util.function.Supplier;

/** What the queues require of their arguments. */
public final class Checks {
  private Checks() {}

  public static <E> E element(E element) {
    return Objects.requireNonNull(element, "a queue cannot hold null");
  }

  public static void elements(Object[] source, int offset, int count) {
    for (int i = offset; i < offset + count; i++) {
      if (source[i] == null) {
        throw new NullPointerException("a queue cannot hold null, which is at index " + i);
      }
    }
  }

  public static Object nextFrom(Supplier<?> source) {
    return Objects.requireNonNull(source.get(), "a queue cannot hold the supplier's null");
  }

  /** Checks the arguments of a batch with a callback, and returns whether it has anything to do. */
  public static boolean hasWork(Object callback, String name, int limit) {
    Objects.requireNonNull(callback, name);
    if (limit < 0) {
      throw new IllegalArgumentException("limit must not be negative, but is " + limit);
    }
    return limit > 0;
  }

  /** The same, for a batch in an array. */
  public static boolean hasWork(Object[] array, String name, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, Objects.requireNonNull(array, name).length);
    return length > 0;
  }

  public static boolean holdsAnything(Object[] target) {
    return target.getClass() == Object[].class;
  }

  public static boolean fits(Object element, Object[] target) {
    return holdsAnything(target) || target.getClass().getComponentType().isInstance(element);
  }

  public static ArrayStoreException doesNotFit(Object element) {
    return new ArrayStoreException(element.getClass().getName());
  }

  public static UnsupportedOperationException noInteriorRemoval() {
    return new UnsupportedOperationException("this queue removes only from its head");
  }
}
