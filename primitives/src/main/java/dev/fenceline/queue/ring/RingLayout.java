package dev.fenceline.queue.ring;

import java.util.AbstractQueue;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a {@link Ring}, in layers that keep the producers' words, the consumers' words and
 * what both only read 128 bytes apart. HotSpot lays out a superclass first, which a test checks.
 *
 * <p>They are the queue's own fields, since a padded object for each end costs a quarter of the
 * speed of {@code SpscQueue}. The padding is of {@code int}s, and no end's word is smaller, so that
 * there is no distant gap for one to be moved into.
 */
@SuppressWarnings("unused")
final class RingLayout {
  private RingLayout() {}

  abstract static class Constants<E> extends AbstractQueue<E> {
    final @Nullable Object[] slots;
    final int mask;
    final int capacity;
    final boolean hasSharedTail;
    final boolean hasSharedHead;

    Constants(int capacity, boolean hasSharedTail, boolean hasSharedHead) {
      this.slots = new Object[2 * Integer.highestOneBit(capacity)];
      this.mask = slots.length - 1;
      this.capacity = capacity;
      this.hasSharedTail = hasSharedTail;
      this.hasSharedHead = hasSharedHead;
    }
  }

  abstract static class BeforeTail<E> extends Constants<E> {
    private int a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, aa, ab, ac, ad, ae, af;
    private int b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, ba, bb, bc, bd, be, bf;

    BeforeTail(int capacity, boolean hasSharedTail, boolean hasSharedHead) {
      super(capacity, hasSharedTail, hasSharedHead);
    }
  }

  abstract static class Tail<E> extends BeforeTail<E> {
    long tail;
    long tailHorizon;

    /** The low bits of the position at which this end last met the other. */
    int tailMet;

    /** The {@code Role} of a sole producer, or of the shared one that is inside {@code fill}. */
    long producer;

    Tail(int capacity, boolean hasSharedTail, boolean hasSharedHead) {
      super(capacity, hasSharedTail, hasSharedHead);
    }
  }

  abstract static class BeforeHead<E> extends Tail<E> {
    private int c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, ca, cb, cc, cd, ce, cf;
    private int d0, d1, d2, d3, d4, d5, d6, d7, d8, d9, da, db, dc, dd, de, df;

    BeforeHead(int capacity, boolean hasSharedTail, boolean hasSharedHead) {
      super(capacity, hasSharedTail, hasSharedHead);
    }
  }

  abstract static class Head<E> extends BeforeHead<E> {
    long head;
    long headHorizon;

    /** The low bits of the position at which this end last met the other. */
    int headMet;

    /** The {@code Role} of a sole consumer. */
    long consumer;

    /** The first slot that a drain has passed and has yet to clear, or -1. */
    int uncleared = -1;

    /** The tail, as a sole consumer last saw it. */
    long tailSeen;

    Head(int capacity, boolean hasSharedTail, boolean hasSharedHead) {
      super(capacity, hasSharedTail, hasSharedHead);
    }
  }

  abstract static class AfterHead<E> extends Head<E> {
    private int e0, e1, e2, e3, e4, e5, e6, e7, e8, e9, ea, eb, ec, ed, ee, ef;
    private int f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, fa, fb, fc, fd, fe, ff;

    AfterHead(int capacity, boolean hasSharedTail, boolean hasSharedHead) {
      super(capacity, hasSharedTail, hasSharedHead);
    }
  }
}
