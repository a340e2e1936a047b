package dev.fenceline.sim.jvm.classes;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A class, an interface, an array type or a primitive type. */
public final class VmClass {
  /** The internal name, or a primitive's keyword. */
  public final String name;

  public final Type type;

  /** Small, and unique within its table. */
  public final int id;

  public final @Nullable VmClass superclass;
  public final List<VmClass> interfaces;
  public final @Nullable VmClass component;
  public final int access;

  /** Inherited ones too, by slot. */
  public final List<VmField> instanceFields = new ArrayList<>();

  public final List<VmField> staticFields = new ArrayList<>();

  private final @Nullable ClassFile file;
  private final Set<VmClass> supertypes = new LinkedHashSet<>();
  private final Map<String, MethodNode> declared = new HashMap<>();
  private final Map<String, VmMethod> methods = new HashMap<>();
  private final Map<VmMethod, VmMethod> selected = new HashMap<>();

  VmClass(
      Type type,
      int id,
      @Nullable ClassFile file,
      @Nullable VmClass superclass,
      List<VmClass> interfaces,
      @Nullable VmClass component) {
    this.name = type.getSort() < Type.ARRAY ? type.getClassName() : type.getInternalName();
    this.type = type;
    this.id = id;
    this.file = file;
    this.superclass = superclass;
    this.interfaces = interfaces;
    this.component = component;
    this.access =
        file == null ? Modifier.PUBLIC | Modifier.FINAL | Modifier.ABSTRACT : file.node.access;
    supertypes.add(this);
    if (superclass != null) {
      supertypes.addAll(superclass.supertypes);
      instanceFields.addAll(superclass.instanceFields);
    }
    interfaces.forEach(each -> supertypes.addAll(each.supertypes));
    if (file != null) {
      file.node.fields.forEach(field -> declare(file, field));
      file.node.methods.forEach(method -> declared.put(method.name + method.desc, method));
    }
  }

  private void declare(ClassFile file, FieldNode field) {
    List<VmField> fields = Modifier.isStatic(field.access) ? staticFields : instanceFields;
    boolean overlaid = file.overlaid.contains(field);
    fields.add(
        new VmField(
            this,
            field.name,
            Type.getType(field.desc),
            field.access,
            fields.size(),
            field.value,
            overlaid || file.provenance == ClassFile.Provenance.HIDDEN,
            file.replacesState && !overlaid));
  }

  public boolean isInterface() {
    return Modifier.isInterface(access);
  }

  public boolean isPrimitive() {
    return type.getSort() < Type.ARRAY;
  }

  /**
   * Whether it is one of the JDK's concurrent classes, which may count on more than Java promises.
   */
  public boolean isTrusted() {
    return file != null && file.provenance == ClassFile.Provenance.TRUSTED;
  }

  /** Whether it is the simulator's own, and no class of the JDK's. */
  public boolean isHidden() {
    return file != null && file.provenance == ClassFile.Provenance.HIDDEN;
  }

  public boolean isUserClass() {
    return file != null && file.provenance == ClassFile.Provenance.USER;
  }

  /**
   * Whether nothing can name it but code of {@code other}, which must then be initialised first.
   */
  public boolean isPrivateTo(VmClass other) {
    return isGenerated()
        ? name.startsWith(other.name + "$$")
        : file != null && other.name.equals(file.node.outerClass);
  }

  /** Needs no class of that name to exist. */
  public boolean isSubclassOf(String otherName) {
    return name.equals(otherName) || (superclass != null && superclass.isSubclassOf(otherName));
  }

  /** Whether the simulator wrote it, for a lambda or the like. */
  public boolean isGenerated() {
    return file != null && file.node.version == ClassTable.GENERATED;
  }

  public boolean isSubtypeOf(VmClass other) {
    if (this == other || supertypes.contains(other)) {
      return true;
    }
    return component != null && other.component != null && component.isSubtypeOf(other.component);
  }

  /** Returns the classes and interfaces that must be initialised before this one. */
  public List<VmClass> initializedFirst() {
    return isInterface()
        ? List.of()
        : supertypes.stream()
            .filter(each -> each == superclass || (each.isInterface() && each.hasDefaultMethods()))
            .toList();
  }

  private boolean hasDefaultMethods() {
    return declared.values().stream()
        .anyMatch(
            method -> !Modifier.isAbstract(method.access) && !Modifier.isStatic(method.access));
  }

  /** Returns itself, its superclasses, and then its interfaces. */
  public Stream<VmClass> supertypes() {
    return supertypes.stream();
  }

  public @Nullable VmField declaredField(String fieldName) {
    for (List<VmField> fields : List.of(instanceFields, staticFields)) {
      for (VmField field : fields) {
        if (field.owner() == this && field.name().equals(fieldName)) {
          return field;
        }
      }
    }
    return null;
  }

  public @Nullable VmField findField(String fieldName) {
    for (VmClass each : supertypes) {
      VmField field = each.declaredField(fieldName);
      if (field != null) {
        return field;
      }
    }
    return null;
  }

  public VmField field(String fieldName) {
    VmField field = findField(fieldName);
    if (field == null) {
      throw new UnsupportedException("field " + this + "." + fieldName + ", which does not exist");
    }
    return field;
  }

  /** Returns the names and descriptors of the methods that this class declares. */
  public Set<String> signatures() {
    return Collections.unmodifiableSet(declared.keySet());
  }

  public @Nullable VmMethod declaredMethod(String signature) {
    MethodNode node = declared.get(signature);
    return node == null
        ? null
        : methods.computeIfAbsent(
            signature, unused -> new VmMethod(this, requireNonNull(file), node));
  }

  /**
   * Looks in this class, its superclasses, and then the most specific interface that has a body.
   */
  public @Nullable VmMethod findMethod(String signature) {
    VmMethod best = null;
    for (VmClass each = this; each != null && best == null; each = each.superclass) {
      best = each.declaredMethod(signature);
    }
    if (best != null) {
      return best;
    }
    for (VmClass each : supertypes) {
      VmMethod method = each.declaredMethod(signature);
      if (method == null || method.isStatic() || Modifier.isPrivate(method.node.access)) {
        continue;
      }
      boolean fillsIn =
          best != null && Modifier.isAbstract(best.node.access) && !best.owner.isSubtypeOf(each);
      if (best == null || each.isSubtypeOf(best.owner) || fillsIn) {
        best = method;
      }
    }
    return best;
  }

  public VmMethod method(String signature) {
    VmMethod method = findMethod(signature);
    if (method == null) {
      throw new UnsupportedException("method " + this + "." + signature + ", which does not exist");
    }
    return method;
  }

  /**
   * Returns the method that a virtual call of {@code resolved} runs on an instance of this class.
   */
  public VmMethod select(VmMethod resolved) {
    VmMethod known = selected.get(resolved);
    if (known == null) {
      known = findOverride(resolved);
      selected.put(resolved, known);
    }
    return known;
  }

  private VmMethod findOverride(VmMethod resolved) {
    int visibility =
        resolved.node.access & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE);
    if (visibility == Modifier.PRIVATE) {
      return resolved;
    }
    boolean isOurs =
        resolved.hidden && !resolved.owner.shows(resolved.node); // a name that a user may take
    for (VmClass each = this; each != null; each = each.superclass) {
      VmMethod method = each.declaredMethod(resolved.signature);
      if (method != null
          && !Modifier.isPrivate(method.node.access)
          && (method.hidden || !isOurs)
          && (visibility != 0 || each.packageName().equals(resolved.owner.packageName()))) {
        return method;
      }
    }
    return method(resolved.signature);
  }

  public String packageName() {
    return name.substring(0, Math.max(0, name.lastIndexOf('/'))).replace('/', '.');
  }

  /** Returns the internal name of the class at the top of its nest. */
  public String nestHost() {
    return node().map(node -> node.nestHostClass).orElse(name);
  }

  public String simpleName() {
    if (component != null) {
      return component.simpleName() + "[]";
    }
    return nesting()
        .map(inner -> inner.innerName)
        .orElse(name.substring(name.lastIndexOf('/') + 1));
  }

  /** Returns its class file, unless it is an array or a primitive. */
  public Optional<ClassNode> node() {
    return Optional.ofNullable(file).map(own -> own.node);
  }

  /** Returns how it is declared, unless it is at the top level. */
  public Optional<InnerClassNode> nesting() {
    return node().stream()
        .flatMap(own -> own.innerClasses.stream())
        .filter(inner -> inner.name.equals(name))
        .findFirst();
  }

  /** Whether reflection shows a field or a method of its class file. */
  public boolean shows(Object member) {
    return file != null && !file.added.contains(member);
  }

  /** Returns the name that {@code Class.getName} does. */
  @Override
  public String toString() {
    return name.replace('/', '.');
  }
}
