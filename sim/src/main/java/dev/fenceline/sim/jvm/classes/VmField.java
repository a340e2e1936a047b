package dev.fenceline.sim.jvm.classes;

import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A field.
 *
 * @param slot its place in an instance or, if it is static, among its class's statics
 * @param constant the value that the class file gives a static field
 * @param hidden whether it is the simulator's own
 * @param unset whether it is part of the JDK's state that an overlay replaces
 */
public record VmField(
    VmClass owner,
    String name,
    Type type,
    int access,
    int slot,
    @Nullable Object constant,
    boolean hidden,
    boolean unset) {
  public boolean isStatic() {
    return Modifier.isStatic(access);
  }

  public boolean isFinal() {
    return Modifier.isFinal(access);
  }

  public boolean isVolatile() {
    return Modifier.isVolatile(access);
  }

  /** Returns a handle that stores to it, or else loads from it. */
  public Handle handle(boolean stores) {
    int tag = Opcodes.H_GETFIELD + (isStatic() ? 1 : 0) + (stores ? 2 : 0);
    return new Handle(tag, owner.name, name, type.getDescriptor(), false);
  }

  @Override
  public String toString() {
    return owner + "." + name;
  }
}
