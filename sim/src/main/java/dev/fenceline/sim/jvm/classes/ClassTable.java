package dev.fenceline.sim.jvm.classes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** The classes that one check has linked. There is one name space, as with a single loader. */
public final class ClassTable {

  /** The version of the classes that the simulator writes, which no class file has. */
  static final int GENERATED = 0;

  private final ClassFiles files;
  private final Map<VmClass, Boolean> inTheProject = new HashMap<>();
  private final Map<Map.Entry<Class<?>, String>, VmMethod> guestMethods = new HashMap<>();
  private final Map<Type, VmClass> classes = new HashMap<>();

  private final List<VmClass> byId = new ArrayList<>();
  private final Map<Class<?>, VmClass> byHost = new HashMap<>();
  private final boolean usesModels;

  public ClassTable(ClassFiles files) {
    this(files, false);
  }

  public ClassTable(ClassFiles files, boolean usesModels) {
    this.files = files;
    this.usesModels = usesModels;
  }

  /** Returns the class with an internal name, which for an array is its descriptor. */
  public VmClass named(String name) {
    return of(Type.getObjectType(name));
  }

  public VmClass withId(int id) {
    return byId.get(id);
  }

  public VmClass of(Class<?> host) {
    VmClass known = byHost.get(host);
    if (known == null) {
      known = of(Type.getType(host));
      byHost.put(host, known);
    }
    return known;
  }

  public VmClass of(Type type) {
    VmClass known = classes.get(type);
    if (known != null) {
      return known;
    }
    if (type.getSort() == Type.OBJECT) {
      String name = type.getInternalName();
      return link(files.require(name, usesModels));
    }
    if (type.getSort() != Type.ARRAY) {
      return add(new VmClass(type, byId.size(), null, null, List.of(), null));
    }
    VmClass component = of(Type.getType(type.getDescriptor().substring(1)));
    VmClass object = of(Object.class);
    List<VmClass> interfaces = List.of(of(Cloneable.class), of(Serializable.class));
    return add(new VmClass(type, byId.size(), null, object, interfaces, component));
  }

  /** Returns the one method of this name in a class of guest code. */
  public VmMethod guest(Class<?> owner, String name) {
    return guestMethods.computeIfAbsent(
        Map.entry(owner, name),
        unused -> {
          VmClass type = of(owner);
          return type.method(
              type.signatures().stream()
                  .filter(each -> each.startsWith(name + "("))
                  .findFirst()
                  .orElseThrow());
        });
  }

  public VmMethod method(Upcall upcall) {
    return guest(files.platform.ownerOf(upcall), files.platform.nameOf(upcall));
  }

  /** Returns the URL of each file with this path on the class path. */
  public List<String> locations(String path) {
    return files.locations(path);
  }

  /** Whether a class is the user's, and came from no jar, as a library would. */
  public boolean isInTheProject(VmClass type) {
    return type.isUserClass()
        && inTheProject.computeIfAbsent(
            type,
            unused ->
                locations(type.name + ".class").stream()
                    .limit(1)
                    .anyMatch(url -> !url.startsWith("jar:")));
  }

  /** Whether a class, or an array's elements, came from the class path. */
  public boolean isOnTheClassPath(VmClass type) {
    return type.component != null
        ? isOnTheClassPath(type.component)
        : !type.isPrimitive() && files.platform.find(type.name, true) == null;
  }

  public boolean exists(String name) {
    String element = name.replaceFirst("^\\[+L(.*);$", "$1");
    return element.matches("\\[+[ZBCSIJFD]") || files.find(element) != null;
  }

  public VmClass arrayOf(VmClass component) {
    return of(Type.getType("[" + component.type.getDescriptor()));
  }

  /** Returns a class of the simulator's own making, which is built if it is new. */
  public VmClass synthetic(String name, Consumer<ClassNode> body) {
    return synthetic(name, ClassFile.Provenance.HIDDEN, body);
  }

  VmClass synthetic(String name, ClassFile.Provenance provenance, Consumer<ClassNode> body) {
    VmClass known = classes.get(Type.getObjectType(name));
    if (known != null) {
      return known;
    }
    ClassNode node = new ClassNode();
    node.visit(
        GENERATED, Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC, name, null, "java/lang/Object", null);
    body.accept(node);
    return link(new ClassFile(node, provenance));
  }

  private VmClass link(ClassFile file) {
    ClassNode node = file.node;
    if (!file.missing.isEmpty()) {
      throw UnsupportedException.ofTheJdk(node.name, file.missing);
    }
    VmClass superclass = node.superName == null ? null : named(node.superName);
    List<VmClass> interfaces = node.interfaces.stream().map(this::named).toList();
    Type type = Type.getObjectType(node.name);
    return add(new VmClass(type, byId.size(), file, superclass, interfaces, null));
  }

  private VmClass add(VmClass linked) {
    classes.put(linked.type, linked);
    byId.add(linked);
    return linked;
  }
}
