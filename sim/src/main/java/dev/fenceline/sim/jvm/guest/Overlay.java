package dev.fenceline.sim.jvm.guest;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import java.util.stream.Stream;

/**
 * Marks a class whose members replace, or add to, those of a JDK class. Within this package, its
 * name then stands for that class. A method declared {@code native} is the JDK's own, and one such
 * as {@code originalNext} is the {@code next} that the overlay replaces.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Overlay {
  /** The JDK class, which need not exist in every release. */
  String value();

  /** Whether the JDK's static initialiser is dropped, and a use of its fields is unsupported. */
  boolean replacesState() default false;

  /** Whether it models a class that can also run as it is, and so is a shortcut. */
  boolean isModel() default false;

  /** Lists the overlays. */
  final class Index {
    private Index() {}

    public static List<Class<?>> all() {
      return Stream.of(
              GuestThread.class,
              GuestThreadLocal.class,
              GuestThreadGroup.class,
              RandomOverlays.class,
              GuestReentrantLock.class,
              GuestReadWriteLock.class,
              GuestSemaphore.class,
              GuestLatch.class,
              GuestWorker.class,
              GuestUnsafe.class,
              GuestLoader.class,
              GuestPrintStream.class,
              GuestStackWalker.class,
              GuestHandle.class,
              GuestHandles.class,
              GuestLookup.class,
              GuestCallSite.class,
              LangOverlays.class,
              LocaleOverlays.class,
              ModuleOverlays.class,
              FileOverlays.class,
              HostOverlays.class,
              Packages.class,
              Resources.class,
              ProxyCalls.class,
              ConcurrentOverlays.class,
              ReflectOverlays.class,
              GuestArray.class,
              GuestForkJoinPool.class,
              GuestForkJoinTask.class,
              GuestPoolThread.class,
              ChecksumOverlays.class)
          .flatMap(host -> Stream.of(host.getNestMembers()))
          .filter(member -> member.isAnnotationPresent(Overlay.class))
          .toList();
    }
  }
}
