package dev.fenceline.sim.graph;

import dev.fenceline.sim.event.IndexSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The work list of a backward search, which hands out each event once. The caller supplies the
 * edges. A graph has one, and reuses it.
 */
public final class Ancestors {
  private final Graph graph;
  private Event[] pending = new Event[64];
  private int pendingCount;
  private boolean[] found = new boolean[64];

  /** By thread, the indexes that {@link #addAll} has dealt with: sets overlap far more than not. */
  private long[][] expanded = {};

  Ancestors(Graph graph) {
    this.graph = graph;
  }

  void reset() {
    if (found.length < graph.size()) {
      found = new boolean[2 * graph.size()];
      pending = new Event[found.length];
    }
    Arrays.fill(found, 0, graph.size(), false);
    pendingCount = 0;
    if (expanded.length < graph.threads()) {
      expanded = new long[graph.threads()][1];
    }
    for (long[] words : expanded) {
      Arrays.fill(words, 0);
    }
  }

  public void add(@Nullable Event event) {
    if (event != null && !event.isInitial() && !found[event.stamp]) {
      found[event.stamp] = true;
      pending[pendingCount++] = event;
    }
  }

  public void addAll(int thread, IndexSet indexes) {
    if (indexes.isEmpty()) {
      return;
    }
    if (expanded[thread].length < indexes.wordCount()) {
      expanded[thread] = Arrays.copyOf(expanded[thread], indexes.wordCount());
    }
    long[] done = expanded[thread];
    for (int word = 0; word < indexes.wordCount(); word++) {
      long fresh = indexes.word(word) & ~done[word];
      done[word] |= fresh;
      for (; fresh != 0; fresh &= fresh - 1) {
        add(graph.at(thread, word * Long.SIZE + Long.numberOfTrailingZeros(fresh)));
      }
    }
  }

  /** Returns an event that has been added and not yet returned, or null if there is none. */
  public @Nullable Event next() {
    return pendingCount == 0 ? null : pending[--pendingCount];
  }

  public boolean contains(Event event) {
    return event.isInitial() || found[event.stamp];
  }

  /** Returns whether each event was found, by stamp. */
  public boolean[] marks() {
    return Arrays.copyOf(found, graph.size());
  }
}
