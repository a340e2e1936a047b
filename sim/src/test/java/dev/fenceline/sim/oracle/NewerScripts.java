package dev.fenceline.sim.oracle;

/** Scripts for the API of later releases, as source, since these tests are compiled for 17. */
final class NewerScripts {
  static final String CLASS = "Newer";

  private static final String FROM_21 =
      """
      public static String threadsAreBuilt() throws Exception {
        List<Object> seen = new ArrayList<>();
        for (Thread.Builder builder : List.of(Thread.ofVirtual(), Thread.ofPlatform().daemon())) {
          Thread thread = builder.name("built").uncaughtExceptionHandler((dead, e) -> seen.add(e.getMessage()))
              .start(() -> seen.add(ending(() -> Thread.sleep(Duration.ofMillis(1)))));
          boolean hasEnded = thread.join(Duration.ofMinutes(1));
          seen.add(lines(hasEnded, thread.isVirtual(), thread.isDaemon(), thread.getName()));
        }
        return lines(seen, System.out.charset() != null);
      }

      public static String executorsAreClosed() throws Exception {
        List<Object> seen = new ArrayList<>();
        try (var each = Executors.newVirtualThreadPerTaskExecutor(); var pool = new ForkJoinPool(1)) {
          seen.add(each.submit(() -> Thread.currentThread().isVirtual()).get());
          var task = pool.submit(() -> ((ForkJoinWorkerThread) Thread.currentThread()).getQueuedTaskCount());
          seen.add(lines(task.quietlyJoin(1, TimeUnit.MINUTES), task.resultNow(), task.state()));
        }
        return lines(seen);
      }
      """;

  private static final String FROM_25 =
      """
      public static String aScopedValueIsBoundWithinItsCall() {
        ScopedValue<String> value = ScopedValue.newInstance();
        return lines(ScopedValue.where(value, "outer")
            .call(() -> ScopedValue.where(value, "inner").call(value::get) + value.get()), value.isBound(), Object.class.getModule().isNativeAccessEnabled(), resultOf(value::get));
      }

      public static String aSegmentHasBoundsAndALifetime() {
        MemorySegment segment;
        String open;
        try (Arena arena = Arena.ofConfined()) {
          segment = arena.allocate(16, 8);
          segment.set(ValueLayout.JAVA_LONG, 8, -2);
          open = lines(segment.get(ValueLayout.JAVA_INT, 8), segment.get(ValueLayout.JAVA_BYTE, 0),
              resultOf(() -> segment.get(ValueLayout.JAVA_INT, 16)), resultOf(() -> segment.get(ValueLayout.JAVA_INT, 1)));
        }
        return open + resultOf(() -> segment.get(ValueLayout.JAVA_INT, 0));
      }

      public static String aPoolDelaysATask() throws Exception {
        try (var pool = new ForkJoinPool(1)) {
          CountDownLatch twice = new CountDownLatch(2);
          var repeated = pool.scheduleAtFixedRate(twice::countDown, 0, 1, TimeUnit.SECONDS);
          twice.await();
          return lines(repeated.cancel(false), pool.schedule(() -> 1, 1, TimeUnit.MILLISECONDS).get());
        }
      }
      """;

  private NewerScripts() {}

  static String source(int release) {
    return "import static dev.fenceline.sim.oracle.Rendering.*;"
        + " import java.time.*; import java.util.*; import java.util.concurrent.*;"
        + (release >= 25 ? " import java.lang.foreign.*;" : "")
        + " public class "
        + CLASS
        + " {"
        + (release >= 21 ? FROM_21 : "")
        + (release >= 25 ? FROM_25 : "")
        + "}";
  }
}
