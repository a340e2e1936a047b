package dev.fenceline.sim.generated;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes small Java programs, whose {@code run} starts some threads and returns what they saw. */
final class Generator {
  private static final String CLASS =
      """
      public static class %s {
        public static Runnable pace;
        static int a, b;
        static long wide;
        static volatile int x, y, beat;
        static volatile long stamp;
        static boolean ready;
        static Box box;
        static final int[] CELLS = new int[2];
        static final Object LOCK = new Object();
        static final AtomicInteger COUNT = new AtomicInteger();
        static final Queue<Box> REGISTRY = new ConcurrentLinkedQueue<>();
        static Thread second;
        static final ByteBuffer HEAP = ByteBuffer.allocate(8), DIRECT = ByteBuffer.allocateDirect(8);
        static final VarHandle INTS = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

        static final class Box {
          final int fixed;
          int loose;
          Box(boolean escapes) { if (escapes) REGISTRY.add(this); pace(); fixed = 1; loose = 1; }
        }
        static class Table { static final int[] SQUARES = {0, 1, 4}; }
        static class Snapshot { static final int VALUE = CELLS[0]; }
        static class Counted { static final int NUMBER = ++a; }
        static class Shape { static final Shape UNIT = new Square(); }
        static class Square extends Shape {}

        static void pace() { if (pace != null) pace.run(); }
        static int depth(int calls) { return calls == 0 ? 0 : 1 + depth(calls - 1); }
        %s
        interface Part { int run() throws Exception; }
        static Thread thread(Part part, int[] seen, int number) {
          return new Thread(() -> {
            try { seen[number] = part.run(); } catch (Exception e) { seen[number] = -1; }
          }, "part");
        }
        public static String run() throws Exception {
          int[] seen = new int[%d];
          %s
          long all = 100_000 + 10_000 * a + 1_000 * b + 100 * x + 10 * y + COUNT.get();
          for (int each : seen) all = 1_000 * all + each;
          return Long.toString(all);
        }
        static void test() throws Exception { dev.fenceline.sim.Simulator.outcome(run()); }
      }
      """;

  static final String IMPORTS =
      "import java.lang.invoke.*; import java.nio.*; import java.util.*; import java.util.concurrent.*;"
          + " import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;";

  static final String HANDSHAKE =
      "for (int i = 0; i < 11; i++) { beat = 1; while (beat == 1) { Thread.yield(); } } beat = 3;";

  /** In these, @ is a variable, ~ a value and # another statement. A thread's result is r. */
  private static final List<String> ACCESSES =
      List.of(
          "@ = ~;", "@ = ~;", "r = 3 * r + @;", "r = 3 * r + @;", "@++;", "r = @ == 1 ? 1 : 2;");

  private static final List<String> CONTEXTS =
      List.of(
          "if (@ == 1) { # }",
          "if (r == 0) { # } else { r++; }",
          "for (int i = 0; i < 2; i++) { # }",
          "synchronized (LOCK) { # # }",
          "synchronized (LOCK) { # }",
          "try { r += 6 / @; # } catch (ArithmeticException e) { r = 7; }",
          "try { if (@ == 1) throw new IllegalStateException(); } finally { # }",
          "VarHandle.releaseFence(); #",
          "# VarHandle.acquireFence();",
          "# VarHandle.fullFence();");

  private static final List<String> FEATURES =
      List.of(
          "r += COUNT.getAndIncrement();",
          "for (int old = COUNT.get(); !COUNT.weakCompareAndSetVolatile(old, old + 2); ) old = COUNT.get();",
          "Thread.sleep(1);",
          "Thread.sleep(700);",
          "LockSupport.parkNanos(1_000);",
          "synchronized (LOCK) { LOCK.wait(1); }",
          "for (int i = 0; i < 50 && x == 0; i++) { Thread.onSpinWait(); }",
          "r += Table.SQUARES[2];",
          "r += Snapshot.VALUE;",
          "r += Counted.NUMBER;",
          "r += ThreadLocalRandom.current().nextInt(2);",
          "r += String.valueOf(r) == String.valueOf(r) ? 1 : 0;",
          "r += depth(1_500) % 7;",
          "HEAP.putInt(0, r + 1); r += HEAP.get(3);",
          "r += HEAP.getShort(2);",
          "r += (int) INTS.getAndAdd(DIRECT, 4, 1);");

  /** Each is for two threads, which get a half each. */
  private static final List<List<String>> PROTOCOLS =
      List.of(
          List.of("a = 1; y = 3;", "while (y < 3) { Thread.onSpinWait(); } r += a;"),
          List.of("Thread.sleep(1); beat = 2;", "while (beat != 2) { Thread.sleep(1); }"),
          List.of(
              "synchronized (LOCK) { ready = true; LOCK.notifyAll(); }",
              "synchronized (LOCK) { while (!ready) LOCK.wait(); }"),
          List.of(
              "synchronized (LOCK) { ready = true; LOCK.notify(); }",
              "synchronized (LOCK) { if (!ready) LOCK.wait(2); r += ready ? 1 : 0; }"),
          List.of(
              "box = new Box(false);",
              "{ Box got = box; if (got != null) r += 2 * got.fixed + got.loose + 1; }"),
          List.of(
              "new Box(true);",
              "{ Box got = REGISTRY.peek(); if (got != null) r += got.fixed + 1; }"),
          List.of(
              "Thread.sleep(1); stamp = System.nanoTime();",
              "{ long then = stamp; r += then == 0 || System.nanoTime() >= then ? 0 : 1; }"),
          List.of(
              "DIRECT.putInt(0, 2); INTS.setRelease(DIRECT, 4, 1);",
              "if ((int) INTS.getAcquire(DIRECT, 4) == 1) r += 1 + DIRECT.getInt(0);"),
          List.of(
              "HEAP.put(4, (byte) 1); HEAP.put(7, (byte) 2);",
              "{ int got = HEAP.getInt(4); r += (got >>> 24) + (got & 3); }"),
          List.of("wide = -1;", "{ long got = wide; r += got == 0 || got == -1 ? 0 : 1; }"),
          List.of("CELLS[0] = 1;", "r += Snapshot.VALUE;"),
          List.of("r += Shape.UNIT == null ? 0 : 1;", "new Square();"),
          List.of(
              "second.interrupt();",
              "try { Thread.sleep(2); } catch (InterruptedException e) { r += 5; }"),
          List.of("if (a == 1) r++; b = 1;", "if (b == 1) CELLS[1] = 1; a = 1;"),
          List.of(
              HANDSHAKE,
              "for (int now; (now = beat) != 3; ) { if (now == 1) { r++; beat = 0; } }"));

  private final SplittableRandom random;

  /** They are taken in turn, so that a few dozen programs have them all. */
  private int protocols;

  Generator(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /** The first part runs in the main thread, while the others run. It may be empty. */
  String concurrent(String name) {
    List<List<String>> parts =
        Stream.<List<String>>generate(ArrayList::new).limit(2 + random.nextInt(2)).toList();
    int first = parts.size() == 3 && random.nextBoolean() ? 1 : 0;
    boolean hasProtocol = random.nextInt(3) > 0;
    for (List<String> part : parts.subList(first, parts.size())) {
      for (int i = random.nextInt(2) + (hasProtocol ? 0 : 1); i > 0 || part.isEmpty(); i--) {
        part.add(statement());
      }
    }
    if (hasProtocol) {
      List<String> halves = PROTOCOLS.get(protocols++ % PROTOCOLS.size());
      insert(parts.get(first == 0 ? 0 : 2), halves.get(0));
      insert(parts.get(1), halves.get(1));
    }
    return source(name, "", parts);
  }

  String sequential(String name) {
    return source(
        name,
        "",
        List.of(
            Stream.generate(this::statement)
                .filter(each -> !each.contains("700"))
                .limit(12)
                .toList()));
  }

  private void insert(List<String> part, String statement) {
    part.add(random.nextInt(part.size() + 1), statement);
  }

  private String statement() {
    return expand(pick(pick(List.of(ACCESSES, ACCESSES, CONTEXTS, FEATURES))));
  }

  private String expand(String form) {
    return Pattern.compile("[@~#]")
        .matcher(form)
        .replaceAll(
            mark ->
                switch (mark.group()) {
                  case "@" -> pick(List.of("a", "b", "x", "y", "CELLS[0]"));
                  case "~" -> pick(List.of("1", "1", "2", "r & 1"));
                  default -> expand(pick(ACCESSES));
                });
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  static String source(String name, String fields, List<List<String>> parts) {
    StringBuilder methods = new StringBuilder(fields);
    StringBuilder starts = new StringBuilder();
    StringBuilder joins = new StringBuilder();
    for (int i = 0; i < parts.size(); i++) {
      String body =
          parts.get(i).stream().map(each -> "    pace(); " + each + "\n").collect(joining());
      methods.append(
          "static int part%d() throws Exception {\n    int r = 0;\n%s    return r;\n  }\n  "
              .formatted(i, body));
      if (i > 0) {
        starts.append(
            "Thread t%d = thread(() -> part%1$d(), seen, %1$d);%s t%1$d.start(); "
                .formatted(i, i == 1 ? " second = t1;" : ""));
        joins.append("t%d.join(); ".formatted(i));
      }
    }
    return CLASS.formatted(
        name, methods, parts.size(), starts + "thread(() -> part0(), seen, 0).run(); " + joins);
  }
}
