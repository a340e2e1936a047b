package dev.fenceline.sim.event;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** An immutable set of one thread's requests, held as a bit for each index. */
public final class IndexSet {
  public static final IndexSet EMPTY = new IndexSet(new long[0]);

  /** The last word is never zero. */
  private final long[] words;

  /** The first that is not zero. Most sets are of one load, late in a long thread. */
  private final int firstWord;

  private IndexSet(long[] words) {
    this.words = words;
    int first = 0;
    while (first < words.length && words[first] == 0) {
      first++;
    }
    this.firstWord = first;
  }

  public boolean isEmpty() {
    return words.length == 0;
  }

  public boolean contains(int index) {
    int word = index / Long.SIZE;
    return word < words.length && (words[word] & 1L << index) != 0;
  }

  public IndexSet with(int index) {
    if (contains(index)) {
      return this;
    }
    long[] grown = Arrays.copyOf(words, Math.max(words.length, index / Long.SIZE + 1));
    grown[index / Long.SIZE] |= 1L << index;
    return new IndexSet(grown);
  }

  public IndexSet without(int index) {
    BitSet rest = BitSet.valueOf(words);
    rest.clear(index);
    return new IndexSet(rest.toLongArray());
  }

  /** Returns the union, which is one of the two sets wherever it can be. */
  @SuppressWarnings("ReferenceEquality") // only a short cut
  public IndexSet union(IndexSet other) {
    if (other == this || other == EMPTY || includes(other)) {
      return this;
    }
    if (other.includes(this)) {
      return other;
    }
    long[] merged = Arrays.copyOf(words, Math.max(words.length, other.words.length));
    for (int i = other.firstWord; i < other.words.length; i++) {
      merged[i] |= other.words[i];
    }
    return new IndexSet(merged);
  }

  public IndexSet intersection(IndexSet other) {
    if (other.includes(this)) {
      return this;
    }
    BitSet both = BitSet.valueOf(words);
    both.and(BitSet.valueOf(other.words));
    return new IndexSet(both.toLongArray());
  }

  /** Returns those of its indexes that are less than {@code limit}. */
  public IndexSet below(int limit) {
    return new IndexSet(BitSet.valueOf(words).get(0, limit).toLongArray());
  }

  public boolean includes(IndexSet other) {
    if (other.words.length > words.length) {
      return false;
    }
    for (int i = other.words.length - 1; i >= other.firstWord; i--) {
      if ((other.words[i] & ~words[i]) != 0) {
        return false;
      }
    }
    return true;
  }

  public int wordCount() {
    return words.length;
  }

  /** Returns the bits for the 64 indexes from {@code 64 * word} on. */
  public long word(int word) {
    return words[word];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IndexSet set && Arrays.equals(words, set.words);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(words);
  }

  @Override
  public String toString() {
    return BitSet.valueOf(words).toString();
  }
}
