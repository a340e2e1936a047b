package dev.fenceline.sim.jdk.invoke;

import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.interpreter.Raise;
import java.lang.reflect.Modifier;

/** Which members a lookup may find, by the rules of JVMS 5.4.4. Every module is open. */
final class Access {
  private Access() {}

  static void require(VmClass asker, VmClass owner, int modifiers, Object member) {
    if (!allows(asker, owner, modifiers)) {
      throw new Raise(IllegalAccessException.class, member + " is not accessible from " + asker);
    }
  }

  private static boolean allows(VmClass asker, VmClass owner, int modifiers) {
    if (Modifier.isPublic(modifiers) || asker.isHidden()) {
      return true;
    } else if (Modifier.isPrivate(modifiers)) {
      return asker.nestHost().equals(owner.nestHost());
    }
    return asker.packageName().equals(owner.packageName())
        || (Modifier.isProtected(modifiers) && asker.isSubtypeOf(owner));
  }
}
