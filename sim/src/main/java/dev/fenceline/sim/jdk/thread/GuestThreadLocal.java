package dev.fenceline.sim.jdk.thread;

import dev.fenceline.sim.jvm.bind.Added;
import dev.fenceline.sim.jvm.bind.Overlay;
import org.jspecify.annotations.Nullable;

/** Values live in a list that only their thread touches, and in which no hash plays a part. */
@Overlay(value = "java.lang.ThreadLocal", replacesState = true)
class GuestThreadLocal {
  static final class Binding {
    GuestThreadLocal key;
    @Nullable Object value;
    boolean isSet;
    @Nullable Binding next;

    Binding(GuestThreadLocal key, @Nullable Binding next) {
      this.key = key;
      this.next = next;
    }

    void set(@Nullable Object chosen) {
      value = chosen;
      isSet = true;
    }
  }

  public GuestThreadLocal() {}

  protected native @Nullable Object initialValue();

  native @Nullable Object childValue(@Nullable Object parentValue);

  public @Nullable Object get() {
    Binding binding = bindingIn(ThreadNatives.currentThread());
    if (!binding.isSet) {
      binding.set(initialValue());
    }
    return binding.value;
  }

  public void set(@Nullable Object value) {
    bindingIn(ThreadNatives.currentThread()).set(value);
  }

  public void remove() {
    bindingIn(ThreadNatives.currentThread()).isSet = false;
  }

  @Added
  static void bequeath(GuestThread parent, GuestThread child) {
    for (Binding each = parent.locals; each != null; each = each.next) {
      if (each.isSet && (Object) each.key instanceof InheritableThreadLocal) {
        each.key.bindingIn(child).set(each.key.childValue(each.value));
      }
    }
  }

  @Added
  private Binding bindingIn(GuestThread thread) {
    for (Binding each = thread.locals; each != null; each = each.next) {
      if (each.key == this) {
        return each;
      }
    }
    thread.locals = new Binding(this, thread.locals);
    return thread.locals;
  }
}
