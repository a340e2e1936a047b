package dev.fenceline.sim.jdk.random;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fenceline.sim.jdk.thread.GuestThread;
import dev.fenceline.sim.jdk.thread.ThreadNatives;
import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import java.io.File;
import java.security.Provider;
import java.security.SecureRandom;
import java.security.SecureRandomSpi;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Generators that were given no seed, whose numbers are choices of the search. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class RandomOverlays {
  private static final long ANY_LONG = 0;

  private RandomOverlays() {}

  static int bits(int count) {
    return (int) (RandomNatives.draw(ANY_LONG) >>> (Long.SIZE - count));
  }

  static double fraction() {
    return (RandomNatives.draw(ANY_LONG) >>> 11) * 0x1.0p-53;
  }

  /** A subclass may make its numbers in a way of its own, so only its calls of next are choices. */
  static boolean isWhollyUnseeded(Object generator) {
    return generator instanceof ThreadLocalRandom
        || (generator.getClass() == Random.class && ((GuestRandom) generator).unseeded);
  }

  @Overlay("java.util.Random")
  static final class GuestRandom {
    @Added boolean unseeded;

    public GuestRandom() {
      this(0);
      unseeded = true;
    }

    private GuestRandom(long seed) {}

    native void originalSetSeed(long seed);

    native int originalNext(int bits);

    native int originalNextInt(int bound);

    native long originalNextLong();

    native boolean originalNextBoolean();

    native double originalNextDouble();

    public void setSeed(long seed) {
      unseeded = false;
      originalSetSeed(seed);
    }

    public int next(int bits) {
      return unseeded ? bits(bits) : originalNext(bits);
    }

    public int nextInt(int bound) {
      return bound > 0 && isWhollyUnseeded(this)
          ? (int) RandomNatives.draw(bound)
          : originalNextInt(bound);
    }

    public long nextLong() {
      return isWhollyUnseeded(this) ? RandomNatives.draw(ANY_LONG) : originalNextLong();
    }

    public boolean nextBoolean() {
      return isWhollyUnseeded(this) ? RandomNatives.draw(2) == 1 : originalNextBoolean();
    }

    public double nextDouble() {
      return isWhollyUnseeded(this) ? fraction() : originalNextDouble();
    }
  }

  @Overlay("java.util.concurrent.ThreadLocalRandom")
  static final class GuestThreadLocalRandom {
    /** By the thread, and not from a counter that all threads race for. */
    static void localInit() {
      GuestThread thread = ThreadNatives.currentThread();
      RandomNatives.noteProbeSet();
      thread.threadLocalRandomProbe = (int) thread.tid * 0x9E3779B9;
    }

    static int nextSecondarySeed() {
      return (int) RandomNatives.sample();
    }

    long nextSeed() {
      return RandomNatives.draw(ANY_LONG);
    }

    public int nextInt() {
      return bits(Integer.SIZE);
    }

    public long nextLong() {
      return RandomNatives.draw(ANY_LONG);
    }

    public boolean nextBoolean() {
      return RandomNatives.draw(2) == 1;
    }

    public double nextDouble() {
      return fraction();
    }
  }

  @Overlay("jdk.internal.util.random.RandomSupport")
  static final class GuestRandomSupport {
    static native int originalBoundedNextInt(RandomGenerator generator, int origin, int bound);

    static native long originalBoundedNextLong(RandomGenerator generator, long origin, long bound);

    static native long originalBoundedNextLong(RandomGenerator generator, long bound);

    static int boundedNextInt(RandomGenerator generator, int origin, int bound) {
      return origin < bound && isWhollyUnseeded(generator)
          ? (int) (origin + RandomNatives.draw((long) bound - origin))
          : originalBoundedNextInt(generator, origin, bound);
    }

    static long boundedNextLong(RandomGenerator generator, long origin, long bound) {
      return origin < bound && isWhollyUnseeded(generator)
          ? origin + RandomNatives.draw(bound - origin)
          : originalBoundedNextLong(generator, origin, bound);
    }

    static long boundedNextLong(RandomGenerator generator, long bound) {
      return isWhollyUnseeded(generator)
          ? RandomNatives.draw(bound)
          : originalBoundedNextLong(generator, bound);
    }
  }

  @Overlay("java.util.SplittableRandom")
  static final class GuestSplittableRandom {
    public GuestSplittableRandom() {
      this(RandomNatives.draw(ANY_LONG));
    }

    private GuestSplittableRandom(long seed) {}
  }

  /** No two runs of entropy are alike, as programs may assume, so they are no choices. */
  @CanIgnoreReturnValue
  static byte[] entropy(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) RandomNatives.sample();
    }
    return bytes;
  }

  /** The default one gives entropy as it is, and so need not start the security providers. */
  @Overlay("java.security.SecureRandom")
  static final class GuestSecureRandom {
    public GuestSecureRandom() {
      this(new Entropy(), null);
    }

    private GuestSecureRandom(SecureRandomSpi source, @Nullable Provider provider) {}

    /** Or it would take a lock, which the JDK's default does not. */
    private boolean getThreadSafe() {
      return ((SecureRandom) (Object) this).getProvider() == null || originalGetThreadSafe();
    }

    native boolean originalGetThreadSafe();
  }

  private static final class Entropy extends SecureRandomSpi {
    private static final long serialVersionUID = 1;

    @Override
    protected void engineSetSeed(byte[] seed) {} // which would only add to it

    @Override
    protected void engineNextBytes(byte[] bytes) {
      entropy(bytes);
    }

    @Override
    protected byte[] engineGenerateSeed(int length) {
      return entropy(new byte[length]);
    }
  }

  @Overlay("sun.security.provider.NativePRNG$RandomIO")
  static final class GuestRandomDevice {
    public GuestRandomDevice(File seeds, File numbers) {}

    void implSetSeed(byte[] seed) {}

    void implNextBytes(byte[] bytes) {
      entropy(bytes);
    }

    byte[] implGenerateSeed(int length) {
      return entropy(new byte[length]);
    }
  }

  @Overlay(value = "sun.security.provider.SeedGenerator", replacesState = true)
  static final class GuestSeedGenerator {
    static void generateSeed(byte[] bytes) {
      entropy(bytes);
    }

    static byte[] getSystemEntropy() {
      return entropy(new byte[20]);
    }
  }

  @Overlay("java.lang.Math")
  static final class GuestMath {
    static double random() {
      return fraction();
    }
  }
}
