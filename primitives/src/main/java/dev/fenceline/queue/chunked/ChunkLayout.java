package dev.fenceline.queue.chunked;

import java.util.AbstractQueue;

/** The fields of {@link Chunks}, in layers as in a ring's. */
@SuppressWarnings({"unused", "NullAway.Init"})
final class ChunkLayout {
  private ChunkLayout() {}

  abstract static class BeforeTail<E> extends AbstractQueue<E> {
    private int a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, aa, ab, ac, ad, ae, af;
    private int b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, ba, bb, bc, bd, be, bf;
  }

  abstract static class Tail<E> extends BeforeTail<E> {
    volatile Chunk tailChunk;
    long tailHint;

    /** A bounded queue has room below this position. */
    long horizon;
  }

  abstract static class BeforeHead<E> extends Tail<E> {
    private int c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, ca, cb, cc, cd, ce, cf;
    private int d0, d1, d2, d3, d4, d5, d6, d7, d8, d9, da, db, dc, dd, de, df;
  }

  abstract static class Head<E> extends BeforeHead<E> {
    volatile Chunk headChunk;
    long headHint;

    /** The position at which a consumer last found nothing. */
    long emptyAt;

    /** The {@code Role} of a sole consumer. */
    long consumer;
  }

  abstract static class AfterHead<E> extends Head<E> {
    private int e0, e1, e2, e3, e4, e5, e6, e7, e8, e9, ea, eb, ec, ed, ee, ef;
    private int f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, fa, fb, fc, fd, fe, ff;
  }
}
