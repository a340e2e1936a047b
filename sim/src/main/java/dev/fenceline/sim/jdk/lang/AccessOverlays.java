package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.jvm.bind.Overlay;
import java.security.AccessControlContext;
import java.security.Permission;
import java.security.PrivilegedAction;
import java.security.PrivilegedActionException;
import java.security.PrivilegedExceptionAction;

/** Privileged actions, in a JVM with no security manager. */
@SuppressWarnings({"UnusedVariable", "UnusedMethod", "MethodCanBeStatic"}) // the JDK is the caller
final class AccessOverlays {
  private AccessOverlays() {}

  @Overlay(value = "java.security.AccessController", replacesState = true)
  @SuppressWarnings("removal")
  static final class GuestAccessController {
    /** No security manager is installed, so a context restricts nothing. */
    static AccessControlContext getContext() {
      return LangNatives.allocate(AccessControlContext.class);
    }

    static Object doPrivileged(PrivilegedAction<?> action, AccessControlContext context) {
      return action.run();
    }

    static Object doPrivileged(PrivilegedAction<?> action) {
      return action.run();
    }

    static Object doPrivileged(
        PrivilegedAction<?> action, AccessControlContext context, Permission[] limits) {
      return action.run();
    }

    static Object doPrivileged(PrivilegedExceptionAction<?> action, AccessControlContext context)
        throws PrivilegedActionException {
      return doPrivileged(action);
    }

    static Object doPrivileged(
        PrivilegedExceptionAction<?> action, AccessControlContext context, Permission[] limits)
        throws PrivilegedActionException {
      return doPrivileged(action);
    }

    static Object doPrivileged(PrivilegedExceptionAction<?> action)
        throws PrivilegedActionException {
      try {
        return action.run();
      } catch (RuntimeException e) {
        throw e;
      } catch (Exception e) {
        throw new PrivilegedActionException(e);
      }
    }
  }
}
