package dev.fenceline.core.internal;

/** Puts {@link Padding#LINE_BYTES} of nothing ahead of a subclass's fields. */
@SuppressWarnings("unused")
abstract class LeadingPadding {
  private transient int gap; // or a subclass's int would be moved in beside the header
  private transient long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, pa, pb, pc, pd, pe, pf;
}
