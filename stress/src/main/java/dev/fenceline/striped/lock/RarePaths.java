package dev.fenceline.striped.lock;

/** Takes a reader down the path that it would reach only in a crowd. */
public final class RarePaths {
  private RarePaths() {}

  /** Does what a reader does that finds every cell that it tries occupied. */
  public static boolean tryEnterAsGuest(Readers readers) {
    return readers.tryEnterAsGuest(Readers.OPEN);
  }
}
