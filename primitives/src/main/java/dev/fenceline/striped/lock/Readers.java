package dev.fenceline.striped.lock;

import dev.fenceline.core.Barriers;
import dev.fenceline.core.VarHandles;
import dev.fenceline.core.internal.Backoff;
import dev.fenceline.striped.common.Cells;
import dev.fenceline.striped.common.Seats;
import dev.fenceline.waiting.PollingWait;
import dev.fenceline.waiting.PromptedWait;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Supplier;

/** A striped read indicator: who holds the read lock, and whether a writer lets more in. */
public final class Readers extends PromptedWait {
  /*
   * A reader puts its hold in a cell and then reads the mode. A writer sets the mode and then reads
   * the cells. All four are volatile, so at least one sees the other. Only the thread that has the
   * lock's mutex changes the mode:
   *
   *   OPEN -> CHECKING -> WRITING -> OPEN     if the writer finds no hold
   *           CHECKING -> OPEN                if it finds one, and will not wait
   *           CHECKING <-> DRAINING -> OPEN   if it will, and perhaps gives up
   *
   * CHECKING lasts for one look at the cells. A reader that must not be turned away in vain waits for
   * the verdict with its hold in place, so the two never both fail.
   *
   * A writer looks only at the cells that are marked in the mode's word. A reader marks its cell if it
   * finds no mark, and now and then a writer clears them all. So a write costs in proportion to the
   * threads that have read lately, however large the table has grown.
   *
   * Invariants:
   *  - A hold that has been admitted is in a marked cell.
   *  - In WRITING, no thread but the writer has one.
   *  - In CHECKING and WRITING, no thread but the writer changes the word.
   *
   * Not invariant: that a thread's holds are in one cell, or in the one that it now hashes to.
   */

  // The modes, from the most welcoming to the least. A reader names the last one that it enters in.
  static final int OPEN = 0;
  static final int DRAINING = 1;
  static final int CHECKING = 2;
  static final int WRITING = 3;

  private static final long MODE = 3;

  /** To clear the marks costs each reader a CAS on the shared word, so most writes leave them. */
  private static final int WRITES_PER_CLEARING = 16;

  /** How many cells a reader tries to occupy before it becomes a guest. */
  private static final int MOST_TRIES = 4;

  /** As with a seat, a reader keeps its cell while it waits for a CPU. */
  private static final int MOST_CELLS = Seats.COUNT;

  private static final VarHandle STATE = VarHandles.field(MethodHandles.lookup(), "state");
  private static final VarHandle CELLS = VarHandles.field(MethodHandles.lookup(), "cells");
  private static final VarHandle WRITES = VarHandles.field(MethodHandles.lookup(), "writes");
  private static final Supplier<ReaderCell> NEW_CELL = ReaderCell::new;

  private static final Backoff<Readers> BACKOFF =
      new Backoff<>() {
        @Override
        protected long operations(Readers readers, int word) {
          return (int) WRITES.getOpaque(readers);
        }
      };

  private final Guests guests = new Guests();

  /** The mode, and in the high half a mark for the cells of each index modulo 32. */
  private volatile long state;

  private volatile ReaderCell[] cells = {new ReaderCell()};

  /** Only the writer changes this. */
  private int writes;

  /** Creates an indicator with no readers. */
  public Readers() {}

  /** Adds a read hold, unless the mode is beyond {@code lastMode}. */
  boolean tryEnter(int lastMode) {
    if ((state & MODE) > lastMode) {
      return false; // without a trace, or a crowd that keeps trying could starve the writer
    }
    long id = ThreadIds.current();
    ReaderCell[] table = cells;
    int index = Cells.indexIn(table);
    if (!table[index].tryOccupy(id)) {
      return tryEnterElsewhere(id, lastMode);
    }
    long mark = markOf(index);
    return (state & (MODE | mark)) == mark || confirm(index, id, lastMode);
  }

  private boolean tryEnterElsewhere(long id, int lastMode) {
    for (int tries = 0; tries < MOST_TRIES && ReaderCell.fits(id); tries++) {
      ReaderCell[] table = cells;
      int index = Cells.indexIn(table);
      if (table[index].tryReenter(id)) {
        return true;
      } else if (table[index].tryOccupy(id)) {
        return confirm(index, id, lastMode);
      }
      Cells.relieve(CELLS, this, table, MOST_CELLS, NEW_CELL);
    }
    return tryEnterAsGuest(lastMode);
  }

  boolean tryEnterAsGuest(int lastMode) {
    ReaderCell[] table = cells;
    return confirm(guests.enter(table, Cells.indexIn(table)), ThreadIds.UNKNOWN, lastMode);
  }

  /** Admits the hold that the caller has just put in a cell, or takes it out again. */
  private boolean confirm(int index, long id, int lastMode) {
    for (int nanos = PollingWait.FIRST; ; ) {
      long seen = state;
      long marked = seen | markOf(index);
      if ((seen & MODE) > lastMode) {
        boolean unused = cells[index].tryLeave(id) || guests.tryLeave(cells);
        promptWriter();
        return false;
      } else if ((seen & MODE) == CHECKING) {
        nanos = PollingWait.waitAgain(nanos);
      } else if (seen == marked || replace(seen, marked)) {
        return true;
      }
    }
  }

  /** Takes a read hold away, or returns false if the caller has none. */
  boolean tryLeave() {
    long id = ThreadIds.current();
    boolean hasLeft = Cells.current(cells).tryLeave(id) || tryLeaveElsewhere(id);
    promptWriter();
    return hasLeft;
  }

  private boolean tryLeaveElsewhere(long id) {
    long seen = state;
    ReaderCell[] table = cells;
    for (int i = nextMarked(seen, 0); i < table.length; i = nextMarked(seen, i + 1)) {
      if (table[i].tryLeave(id)) {
        return true;
      }
    }
    return guests.tryLeave(table);
  }

  private void promptWriter() {
    if ((state & MODE) == DRAINING) {
      prompt();
    }
  }

  /** Returns how many read holds the calling thread has. */
  public long holdsOfCaller() {
    long id = ThreadIds.current();
    long seen = state;
    ReaderCell[] table = cells;
    long holds = 0;
    boolean hasGuests = false;
    for (int i = nextMarked(seen, 0); i < table.length; i = nextMarked(seen, i + 1)) {
      holds += table[i].holdsOf(id);
      hasGuests |= table[i].guestHolds() != 0;
    }
    return holds + (hasGuests ? guests.holdsOfCaller() : 0);
  }

  /** Returns how many read holds there are, with those of readers that may yet be turned away. */
  public long holds() {
    long seen = state;
    ReaderCell[] table = cells;
    long holds = 0;
    for (int i = nextMarked(seen, 0); i < table.length; i = nextMarked(seen, i + 1)) {
      holds += table[i].holds();
    }
    return holds;
  }

  /** Whether a writer has the lock, and is not just waiting for it. */
  public boolean areExcluded() {
    return (state & MODE) == WRITING;
  }

  /** Goes to WRITING if there is no reader, and else to the given mode. */
  boolean tryExclude(int otherwise) {
    long marks = changeMode(CHECKING);
    boolean isEmpty = isOver();
    boolean clears = isEmpty && countWrite() % WRITES_PER_CLEARING == 0;
    publish((clears ? 0 : marks) | (isEmpty ? WRITING : otherwise));
    return isEmpty;
  }

  private int countWrite() {
    int count = writes + 1;
    WRITES.setOpaque(this, count);
    return count;
  }

  /**
   * Precedes a wait for the mutex. Threads that write in a tight loop do better to take turns, and
   * to park costs too little to make them.
   */
  void backOff() {
    BACKOFF.lost(this, 1);
  }

  /**
   * Follows a failed {@code tryExclude(DRAINING)}. Unless it returns true, the mode is OPEN again.
   */
  boolean drain(long start, long nanos) throws InterruptedException {
    boolean isExcluded = false;
    try {
      while (!isExcluded && await(start, nanos)) {
        isExcluded = tryExclude(DRAINING);
      }
      return isExcluded;
    } finally {
      if (!isExcluded) {
        changeMode(OPEN);
      }
    }
  }

  @Override
  protected boolean isOver() {
    return holds() == 0;
  }

  /** Goes from WRITING to OPEN. */
  void admit() {
    publish(state & ~MODE);
  }

  private void publish(long next) {
    Barriers.release(); // pairs with each read of the state: who is let in sees what writers wrote
    STATE.setOpaque(this, next);
  }

  /** Returns the marks. */
  private long changeMode(int mode) {
    while (true) {
      long seen = state;
      if (replace(seen, (seen & ~MODE) | mode)) {
        return seen & ~MODE;
      }
    }
  }

  private boolean replace(long expected, long next) {
    return STATE.compareAndSet(this, expected, next);
  }

  private static long markOf(int index) {
    return 1L << (Integer.SIZE | index);
  }

  /** Returns the first index from this one on that is marked, or any later one if none is. */
  private static int nextMarked(long state, int from) {
    int marks = Integer.rotateRight((int) (state >>> Integer.SIZE), from);
    return from + Integer.numberOfTrailingZeros(marks);
  }

  /** Takes the paths that allocate as they are linked, and could not be left halfway. */
  public void rehearse() {
    boolean unused = tryEnter(OPEN) && tryEnter(CHECKING) && tryEnterAsGuest(OPEN);
    Cells.grow(CELLS, this, cells, NEW_CELL);
    unused = tryExclude(DRAINING) || tryLeave();
    int unusedPause = PollingWait.waitAgain(PollingWait.FIRST);
    try {
      unused = drain(System.nanoTime(), 0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    while (tryLeave()) {}
  }
}
