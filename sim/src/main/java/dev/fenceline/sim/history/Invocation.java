package dev.fenceline.sim.history;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One operation of a scenario, such as {@code offer(1)}. */
public record Invocation(String name, List<Integer> arguments) {
  private static final Pattern FORM =
      Pattern.compile(
          "\\G\\s*([\\w$]+)\\(\\s*(-?\\d{1,9}(?:\\s*,\\s*-?\\d{1,9})*)?\\s*\\)[\\s,;]*");
  private static final Set<Class<?>> PARAMETERS =
      Set.of(int.class, long.class, Integer.class, Number.class, Comparable.class, Object.class);

  /** Reads operations with spaces between them. */
  public static List<Invocation> parse(String text) {
    List<Invocation> invocations = new ArrayList<>();
    Matcher matcher = FORM.matcher(text);
    int end = 0;
    while (matcher.find()) {
      Stream<String> arguments =
          matcher.group(2) == null ? Stream.empty() : Stream.of(matcher.group(2).split(","));
      invocations.add(
          new Invocation(
              matcher.group(1), arguments.map(each -> Integer.valueOf(each.strip())).toList()));
      end = matcher.end();
    }
    if (!text.substring(end).isBlank()) {
      throw new IllegalArgumentException(
          "expected an operation with whole numbers for arguments, such as offer(1), at '"
              + text.substring(end).strip()
              + "'");
    }
    return invocations;
  }

  /** Returns the method that javac would call: one that takes primitives, if there is one. */
  Method methodIn(Class<?> type) {
    Stream<Method> declared =
        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
            .flatMap(each -> Stream.of(each.getDeclaredMethods()));
    return Stream.concat(Stream.of(type.getMethods()), declared)
        .filter(
            method ->
                method.getName().equals(name) && method.getParameterCount() == arguments.size())
        .filter(
            method ->
                !Modifier.isStatic(method.getModifiers())
                    && PARAMETERS.containsAll(List.of(method.getParameterTypes())))
        .min(
            Comparator.comparingLong(
                    (Method method) ->
                        Stream.of(method.getParameterTypes())
                            .filter(each -> !each.isPrimitive())
                            .count())
                .thenComparing(Method::isBridge))
        .orElseThrow(
            () -> new IllegalArgumentException(type.getName() + " has no method for " + this));
  }

  @Override
  public String toString() {
    return arguments.stream().map(String::valueOf).collect(joining(", ", name + "(", ")"));
  }
}
