package dev.fenceline.sim.jvm.heap;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.event.IndexSet;
import dev.fenceline.sim.jvm.classes.Hashes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one run of one thread has made, and stored with no event, over the state that the setup
 * left. Copies share each page of objects, and each object, until one of them stores there.
 */
public final class PrivateHeap {
  private static final int PAGE_BITS = 5;
  private static final int PAGE = 1 << PAGE_BITS;

  private final Heap heap;

  /** By {@link HeapObject#privateNumber}. */
  private @Nullable Page[] pages;

  /** Marks the pages that no copy shares, and that may therefore be changed in place. */
  private Object mark = new Object();

  private long unsharedSlots;
  private long hash;

  /** One slot of one object. */
  public record Slot(HeapObject object, int number) {}

  private static final class Page {
    final Object mark;

    /** Null for an object that the run has not changed. */
    final long[] @Nullable [] values = new long[PAGE][];

    /** Null, for an object or a slot, means none. */
    final @Nullable IndexSet[] @Nullable [] taints = new @Nullable IndexSet[PAGE][];

    /** A bit for each object whose arrays no other page shares. */
    int owned;

    /** A bit for each that the run has allocated. */
    int made;

    Page(Object mark, @Nullable Page original) {
      this.mark = mark;
      if (original != null) {
        System.arraycopy(original.values, 0, values, 0, PAGE);
        System.arraycopy(original.taints, 0, taints, 0, PAGE);
        made = original.made;
      }
    }

    void own(int place, HeapObject object) {
      long[] oldValues = values[place] == null ? object.initial : values[place];
      @Nullable IndexSet[] oldTaints = taints[place];
      values[place] = oldValues == null ? new long[object.slots()] : oldValues.clone();
      taints[place] = oldTaints == null ? null : oldTaints.clone();
      owned |= 1 << place;
    }
  }

  public PrivateHeap(Heap heap) {
    this(heap, new Page[0], 0);
  }

  private PrivateHeap(Heap heap, @Nullable Page[] pages, long hash) {
    this.heap = heap;
    this.pages = pages;
    this.hash = hash;
  }

  public PrivateHeap copy() {
    mark = new Object();
    unsharedSlots = 0;
    return new PrivateHeap(heap, pages.clone(), hash);
  }

  private @Nullable Page page(int number) {
    return number < pages.length ? pages[number] : null;
  }

  private @Nullable Page pageOf(HeapObject object) {
    return page(object.privateNumber >>> PAGE_BITS); // far too large if it has no number
  }

  private static int placeOf(HeapObject object) {
    return object.privateNumber & (PAGE - 1);
  }

  private long @Nullable [] valuesOf(HeapObject object) {
    Page page = pageOf(object);
    return page == null ? null : page.values[placeOf(object)];
  }

  public long value(HeapObject object, int slot) {
    long[] values = valuesOf(object);
    return values == null ? object.initial(slot) : values[slot];
  }

  public IndexSet taint(HeapObject object, int slot) {
    Page page = pageOf(object);
    @Nullable IndexSet[] taints = page == null ? null : page.taints[placeOf(object)];
    IndexSet taint = taints == null ? null : taints[slot];
    return taint == null ? IndexSet.EMPTY : taint;
  }

  public void write(HeapObject object, int slot, long value, IndexSet taint) {
    Page page = ownPageOf(object);
    int place = placeOf(object);
    if ((page.owned & 1 << place) == 0) {
      page.own(place, object);
      unsharedSlots += object.slots();
    }
    long[] values = requireNonNull(page.values[place]);
    long address = (long) object.id << Integer.SIZE | slot;
    hash ^= Hashes.mix(address, values[slot]) ^ Hashes.mix(address, value);
    values[slot] = value;
    @Nullable IndexSet[] taints = page.taints[place];
    if (taints == null && !taint.isEmpty()) {
      taints = new IndexSet[values.length];
      page.taints[place] = taints;
    }
    if (taints != null) {
      taints[slot] = taint;
    }
  }

  private Page ownPageOf(HeapObject object) {
    Page page = pageOf(object);
    return page != null && page.mark == mark
        ? page
        : ownPage(heap.privateNumberOf(object) >>> PAGE_BITS);
  }

  private Page ownPage(int number) {
    pages = number < pages.length ? pages : Arrays.copyOf(pages, number + number / 2 + 1);
    Page page = pages[number];
    if (page == null || page.mark != mark) {
      page = new Page(mark, page);
      pages[number] = page;
    }
    return page;
  }

  boolean hasMade(HeapObject object) {
    Page page = pageOf(object);
    return page != null && (page.made & 1 << placeOf(object)) != 0;
  }

  void noteMade(HeapObject object) {
    Page page = ownPageOf(object);
    page.made |= 1 << placeOf(object);
  }

  /** Counts as made here whatever another run of the same thread has made. */
  public void noteAllMadeIn(PrivateHeap other) {
    for (int number = 0; number < other.pages.length; number++) {
      Page theirs = other.pages[number];
      if (theirs != null && theirs != page(number)) {
        ownPage(number).made |= theirs.made;
      }
    }
  }

  /** Returns the size of the objects that it has changed since it was last copied. */
  public long unsharedSlots() {
    return unsharedSlots;
  }

  /** Returns a hash of all the values that differ from the setup's. */
  public long hash() {
    return hash;
  }

  /** Returns the slots whose value or taint is not the same in a heap with a common ancestor. */
  public Stream<Slot> differencesFrom(PrivateHeap other) {
    return objectsNotSharedWith(other)
        .flatMap(
            object ->
                IntStream.range(0, object.slots())
                    .filter(
                        slot ->
                            value(object, slot) != other.value(object, slot)
                                || !taint(object, slot).equals(other.taint(object, slot)))
                    .mapToObj(slot -> new Slot(object, slot)));
  }

  private Stream<HeapObject> objectsNotSharedWith(PrivateHeap other) {
    List<HeapObject> all = heap.privateObjects();
    return IntStream.range(0, Math.max(pages.length, other.pages.length))
        .filter(number -> page(number) != other.page(number))
        .flatMap(
            number -> IntStream.range(PAGE * number, Math.min(PAGE * (number + 1), all.size())))
        .mapToObj(all::get)
        .filter(object -> valuesOf(object) != other.valuesOf(object));
  }
}
