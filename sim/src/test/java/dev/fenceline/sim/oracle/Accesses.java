package dev.fenceline.sim.oracle;

import java.lang.invoke.VarHandle.AccessMode;
import java.util.List;
import java.util.Locale;

/**
 * Writes a program that uses each access mode on each type in each kind of place, which reflection
 * cannot do: the methods of a VarHandle are signature polymorphic.
 */
final class Accesses {
  static final String CLASS = "AllAccesses";

  /** A type, with the value that it starts from and another. */
  private record Element(String type, String first, String second) {}

  private static final List<Element> ELEMENTS =
      List.of(
          new Element("boolean", "true", "false"),
          new Element("byte", "(byte) 127", "(byte) -127"),
          new Element("char", "(char) 65535", "(char) 2"),
          new Element("short", "(short) -32768", "(short) -1"),
          new Element("int", "Integer.MAX_VALUE", "5"),
          new Element("long", "Long.MIN_VALUE", "-1L"),
          new Element("float", "-0f", "1.5f"),
          new Element("double", "Double.NaN", "-0d"),
          new Element("String", "\"a\"", "\"b\""));

  private Accesses() {}

  static List<String> methods() {
    return ELEMENTS.stream().map(element -> "of_" + element.type).toList();
  }

  static String source() {
    StringBuilder out =
        new StringBuilder(
            """
        import static dev.fenceline.sim.oracle.Rendering.*;
        import java.lang.invoke.*; import java.nio.*; import java.util.*;
        public class AllAccesses {
          static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
          static final Class<?> OWN = AllAccesses.class;
          static sun.misc.Unsafe unsafe() throws Exception {
            var field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            return (sun.misc.Unsafe) field.get(null);
          }
        """);
    for (Element element : ELEMENTS) {
      StringBuilder body = new StringBuilder();
      place(
          body,
          element,
          "LOOKUP.findVarHandle(OWN, \"own_T\", T.class)",
          "new AllAccesses()",
          "it");
      place(body, element, "LOOKUP.findStaticVarHandle(OWN, \"shared_T\", T.class)", "null", "");
      place(body, element, "MethodHandles.arrayElementVarHandle(T[].class)", "new T[3]", "it, 1");
      if (!List.of("boolean", "byte", "String").contains(element.type)) {
        place(
            body,
            element,
            "MethodHandles.byteArrayViewVarHandle(T[].class, ByteOrder.BIG_ENDIAN)",
            "new byte[24]",
            "it, 8");
        place(
            body,
            element,
            "MethodHandles.byteBufferViewVarHandle(T[].class, ByteOrder.LITTLE_ENDIAN)",
            "ByteBuffer.allocateDirect(24)",
            "it, 8");
      }
      unsafe(body, element);
      out.append(
          ("T own_T; static T shared_T; public static String of_T() throws Exception {"
                  + " List<Object> seen = new ArrayList<>(); "
                  + body
                  + " return lines(seen.toArray()); }\n")
              .replaceAll("(?<![A-Za-z])T\\b", element.type));
    }
    return out + "}";
  }

  private static void place(
      StringBuilder out, Element element, String handle, String holder, String where) {
    out.append(
        "{ VarHandle h = %s; var it = %s;".formatted(handle, where.isEmpty() ? "0" : holder));
    for (AccessMode mode : AccessMode.values()) {
      String name = mode.methodName();
      String operands =
          name.toLowerCase(Locale.ROOT).contains("compare")
              ? element.first + ", " + element.second
              : name.startsWith("set") || name.startsWith("getAnd") ? element.second : "";
      String call = "h.%s(%s)".formatted(name, listOf(where, operands));
      String use =
          name.startsWith("weak")
              ? "ending(() -> { while (!%s) {} })".formatted(call)
              : name.startsWith("set")
                  ? "ending(() -> %s)".formatted(call)
                  : "resultOf(() -> (%s) %s)"
                      .formatted(name.equals("compareAndSet") ? "boolean" : "T", call);
      out.append(
          "h.set(%s); seen.add(\"%s \" + %s + resultOf(() -> (T) h.get(%s)));\n"
              .formatted(listOf(where, element.first), name, use, where));
    }
    out.append(
        handle.contains("View") ? "}" : "seen.add(h.varType()); seen.add(h.coordinateTypes()); }");
  }

  private static void unsafe(StringBuilder out, Element element) {
    String kind =
        element.type.equals("String")
            ? "Object"
            : element.type.substring(0, 1).toUpperCase(Locale.ROOT) + element.type.substring(1);
    out.append(
        "var u = unsafe(); u.loadFence(); u.storeFence(); u.fullFence(); seen.add(((AllAccesses) u.allocateInstance(OWN)).own_T);");
    for (String where :
        List.of(
            "Object at = new AllAccesses(); long by = u.objectFieldOffset(OWN.getDeclaredField(\"own_T\"));",
            "var f = OWN.getDeclaredField(\"shared_T\"); Object at = u.staticFieldBase(f); long by = u.staticFieldOffset(f);",
            "Object at = new T[3]; long by = u.arrayBaseOffset(T[].class) + u.arrayIndexScale(T[].class);")) {
      out.append(
          ("{ %s u.put%s(at, by, %s); seen.add(u.get%2$sVolatile(at, by));"
                  + " u.put%2$sVolatile(at, by, %s); seen.add(u.get%2$s(at, by)); }")
              .formatted(where, kind, element.first, element.second));
    }
  }

  private static String listOf(String head, String tail) {
    return head.isEmpty() || tail.isEmpty() ? head + tail : head + ", " + tail;
  }
}
