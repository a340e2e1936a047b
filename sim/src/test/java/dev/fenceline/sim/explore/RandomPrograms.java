package dev.fenceline.sim.explore;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/** Small Java litmus tests, with every mode, fence, kind of update and kind of dependency. */
public final class RandomPrograms {
  /** Every value is below this. */
  static final int VALUES = 4;

  private static final List<String> HANDLES = List.of("X", "Y", "Z");

  private RandomPrograms() {}

  /** Programs whose threads go round the locations in a ring, where reorderings show most. */
  public static Arbitrary<String> any() {
    Arbitrary<String> load =
        Arbitraries.of("get", "getOpaque", "getOpaque", "getAcquire", "getVolatile");
    Arbitrary<String> store =
        Arbitraries.of("set", "setOpaque", "setOpaque", "setRelease", "setVolatile");
    Arbitrary<String> value = Arbitraries.of("1", "2", "1", "2", "r", "(r & 0) + 1");
    Arbitrary<String> update =
        Combinators.combine(
                Arbitraries.of(
                    "compareAndExchange%s(0, %s)",
                    "compareAndExchange%s(1, %s)", "getAndSet%s(%s)", "getAndBitwiseOr%s(%s)"),
                Arbitraries.of("", "Acquire", "Release"),
                value)
            .as((form, mode, operand) -> form.formatted(mode, operand));
    Arbitrary<String> access =
        Arbitraries.frequencyOf(
            Tuple.of(4, load.map(method -> "r = @." + method + "();")),
            Tuple.of(
                4,
                Combinators.combine(store, value)
                    .as((method, v) -> "@." + method + "(" + v + ");")),
            Tuple.of(1, update.map(call -> "r = @." + call + ";")));
    Arbitrary<String> context =
        Arbitraries.of(
            "#",
            "#",
            "#",
            "#",
            "#",
            "#",
            "loadLoad(); #",
            "storeStore(); #",
            "acquire(); #",
            "release(); #",
            "full(); #",
            "acquire(); release(); #",
            "if (r == 1) { # }",
            "if (r == 0) { # } else { r = 2; }",
            "if (r == 1) { r = 2; } #");
    return programs(
        Combinators.combine(context, access).as((around, inner) -> around.replace("#", inner)));
  }

  /** Programs that use only volatile accesses, and plain accesses to {@code z} under a guard. */
  static Arbitrary<String> guarded() {
    return programs(
        Arbitraries.of(
            "r = @.getVolatile();",
            "@.setVolatile(1);",
            "r = @.getAndSet(1);",
            "r = @.compareAndSet(0, 1);",
            "if (r == 1) { r = D.get(); }",
            "if (r == 1) { D.set(2); }",
            "D.set(1); @.setVolatile(1);",
            "r = @.getVolatile(); if (r == 1) { r = D.get(); }"));
  }

  private static Arbitrary<String> programs(Arbitrary<String> statement) {
    return Arbitraries.of(
            List.of(2, 2),
            List.of(3, 2),
            List.of(3, 3),
            List.of(4, 2),
            List.of(1, 2, 2),
            List.of(2, 2, 2),
            List.of(2, 3, 2),
            List.of(1, 2, 1, 2))
        .flatMap(
            shape -> {
              int total = shape.stream().mapToInt(Integer::intValue).sum();
              return Combinators.combine(
                      statement.list().ofSize(total),
                      Arbitraries.of(1, 1, 1, 1, 0, 2).list().ofSize(total),
                      Arbitraries.of(2, 2, 3))
                  .as((statements, moves, locations) -> text(shape, statements, moves, locations));
            });
  }

  private static String text(
      List<Integer> shape, List<String> statements, List<Integer> moves, int locations) {
    StringBuilder bindings = new StringBuilder();
    StringBuilder threads = new StringBuilder();
    int next = 0;
    int location = 0;
    for (int thread = 0; thread < shape.size(); thread++) {
      bindings.append("#:X=x; #:Y=y; #:Z=z; #:D=d; ".replace("#", "" + thread));
      threads.append("Thread").append(thread).append(" {\n  int r = 0;\n");
      for (int i = 0; i < shape.get(thread); i++, next++) {
        location = (location + (i == 0 ? 0 : moves.get(next))) % locations;
        threads
            .append("  ")
            .append(statements.get(next).replace("@", HANDLES.get(location)))
            .append('\n');
      }
      threads.append("}\n");
    }
    return "Java random\n{ " + bindings + "}\n" + threads + "exists (x=1)\n";
  }
}
