package dev.fenceline.sim.jvm.classes;

/** Well-mixed hashes that are the same in every run. */
public final class Hashes {
  private Hashes() {}

  public static long mix(long first, long second) {
    long hash = (first + 1) * 0x9E3779B97F4A7C15L + second;
    hash = (hash ^ hash >>> 30) * 0xBF58476D1CE4E5B9L;
    hash = (hash ^ hash >>> 27) * 0x94D049BB133111EBL;
    return hash ^ hash >>> 31;
  }
}
