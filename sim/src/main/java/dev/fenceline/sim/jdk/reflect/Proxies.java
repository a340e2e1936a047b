package dev.fenceline.sim.jdk.reflect;

import dev.fenceline.sim.jvm.classes.Adapters;
import dev.fenceline.sim.jvm.classes.ClassTable;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmMethod;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes the class behind {@code Proxy.newProxyInstance}. */
public final class Proxies {
  private static final Type PROXY = Type.getType(Proxy.class);
  private static final Type GUEST = Type.getType(ProxyCalls.class);
  private static final Type METHOD = Type.getType(java.lang.reflect.Method.class);
  private static final Method CONSTRUCTOR =
      Method.getMethod("void <init>(java.lang.reflect.InvocationHandler)");

  private Proxies() {}

  public static VmClass implementing(ClassTable table, List<VmClass> interfaces) {
    Type self =
        Type.getObjectType(
            "jdk/proxy/$Proxy" + Integer.toUnsignedString(interfaces.toString().hashCode()));
    return table.synthetic(
        self.getInternalName(),
        node -> {
          node.access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL;
          node.superName = PROXY.getInternalName();
          interfaces.forEach(each -> node.interfaces.add(each.name));
          Adapters.addMethod(
              node,
              0,
              "<init>",
              CONSTRUCTOR.getDescriptor(),
              code -> {
                code.loadThis();
                code.loadArgs();
                code.invokeConstructor(PROXY, CONSTRUCTOR);
              });
          List<VmMethod> methods = methodsOf(table, interfaces);
          Adapters.addMethod(
              node, Opcodes.ACC_STATIC, "<clinit>", "()V", code -> reflect(code, self, methods));
          for (int i = 0; i < methods.size(); i++) {
            addForwarder(node, self, methods.get(i).node, "m" + i);
          }
        });
  }

  /**
   * Of several with one signature, a handler is told of Object's, or else the first interface's.
   */
  private static List<VmMethod> methodsOf(ClassTable table, List<VmClass> interfaces) {
    Map<String, VmMethod> methods = new TreeMap<>();
    for (String signature :
        List.of("hashCode()I", "equals(Ljava/lang/Object;)Z", "toString()Ljava/lang/String;")) {
      methods.put(signature, table.of(Object.class).method(signature));
    }
    for (VmClass type : interfaces) {
      type.supertypes()
          .filter(VmClass::isInterface)
          .flatMap(each -> each.signatures().stream().map(each::method))
          .filter(method -> !method.isStatic() && Modifier.isPublic(method.node.access))
          .forEach(method -> methods.putIfAbsent(method.signature, method));
    }
    return List.copyOf(methods.values());
  }

  private static void reflect(GeneratorAdapter code, Type self, List<VmMethod> methods) {
    for (int i = 0; i < methods.size(); i++) {
      code.push(methods.get(i).owner.type);
      code.push(methods.get(i).node.name);
      code.push(methods.get(i).node.desc);
      code.invokeStatic(
          GUEST, Method.getMethod("java.lang.reflect.Method method(Class, String, String)"));
      code.putStatic(self, "m" + i, METHOD);
    }
  }

  private static void addForwarder(ClassNode node, Type self, MethodNode method, String field) {
    node.visitField(
        Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
        field,
        METHOD.getDescriptor(),
        null,
        null);
    Adapters.addMethod(
        node,
        Opcodes.ACC_FINAL,
        method.name,
        method.desc,
        code -> {
          code.loadThis();
          code.getField(PROXY, "h", Type.getType(InvocationHandler.class));
          code.loadThis();
          code.getStatic(self, field, METHOD);
          Adapters.pushArguments(code, 0);
          code.invokeStatic(
              GUEST,
              Method.getMethod(
                  "Object dispatch(java.lang.reflect.InvocationHandler, Object, java.lang.reflect.Method, Object[])"));
          Adapters.convert(code, Adapters.OBJECT, code.getReturnType());
        });
  }
}
