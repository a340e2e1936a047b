package dev.fenceline.sim.jvm.memory;

import dev.fenceline.sim.event.Mode;
import dev.fenceline.sim.jvm.classes.VmClass;
import dev.fenceline.sim.jvm.classes.VmField;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import dev.fenceline.sim.jvm.interpreter.NotAlone;
import dev.fenceline.sim.jvm.interpreter.VmThread;
import dev.fenceline.sim.jvm.shortcuts.Assumption;
import dev.fenceline.sim.jvm.shortcuts.Shortcuts;
import dev.fenceline.sim.jvm.shortcuts.Speculation;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a hoisted class initialiser to what is the same whenever it runs. It may read what others
 * have made only while no thread changes that, and may change only what is its own.
 */
public final class Hoisting {
  private final Shortcuts shortcuts;

  /** The initialisers that have read each object, but for its static fields. */
  private final Map<HeapObject, Set<Assumption>> readers = new HashMap<>();

  /** By id, the objects that a thread has written in some execution. */
  private final BitSet written = new BitSet();

  /** The initialisers and look-ups that have read each static field, which may be a setting. */
  private final IdentityHashMap<VmField, Set<Assumption>> staticReaders = new IdentityHashMap<>();

  private final Set<VmField> writtenStatics = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean isSetupOver;
  private boolean changedOlderObjects;

  Hoisting(Shortcuts shortcuts) {
    this.shortcuts = shortcuts;
  }

  public static Assumption of(VmClass initializer) {
    return new Assumption(Speculation.HOISTED_INITIALIZERS, initializer.name.hashCode());
  }

  public static Assumption of(VmMethod lookup) {
    return new Assumption(Speculation.WARM_CACHES, lookup.hash);
  }

  /** A look-up may use the JDK's state, but of the program's only what is final or its own. */
  void onLookUp(VmMethod lookup, HeapObject object, int slot) {
    VmField field = object.field(slot);
    if (field == null || field.isFinal()) {
      return;
    } else if ((field.owner().isUserClass() && object.birth.initializer() != lookup.owner)
        || writtenStatics.contains(field)) {
      throw new NotAlone();
    } else if (field.isStatic()) {
      staticReaders.computeIfAbsent(field, unused -> new HashSet<>()).add(of(lookup));
    }
  }

  /** Hears of a store by anyone but the JDK's initialisers and look-ups. */
  void onWriteByProgram(VmThread thread, @Nullable VmField field) {
    if (field != null && field.isStatic()) {
      shortcuts.refute(staticReaders.getOrDefault(field, Set.of()));
      if (!thread.isAlone()) {
        writtenStatics.add(field);
      }
    }
  }

  void endSetup() {
    isSetupOver = true;
  }

  /** Until it is, an initialiser runs just when it really would. */
  public boolean isSetupOver() {
    return isSetupOver;
  }

  void onRead(VmClass initializer, HeapObject object, int slot, Mode mode) {
    VmField field = object.field(slot);
    boolean isStatic = field != null && field.isStatic();
    boolean isAnothers = isAnotherUsers(object, initializer);
    // A static field of the JDK's may be a setting, such as the default locale.
    boolean isSetting = isStatic && initializer.isUserClass() && !object.type.isUserClass();
    if (!(isAnothers || isSetting) || (field != null && field.isFinal())) {
      return;
    }
    if (isStatic ? writtenStatics.contains(field) : written.get(object.id)) {
      shortcuts.forgo(of(initializer)); // a replay will not have seen that write
      throw new NotAlone();
    } else if (isAnothers && !isSetupOver && (isStatic || mode != Mode.PLAIN)) {
      throw new NotAlone(); // it may well change, and the setup runs it only once anyway
    }
    Set<Assumption> all =
        field != null && isStatic
            ? staticReaders.computeIfAbsent(field, unused -> new HashSet<>())
            : readers.computeIfAbsent(object, unused -> new HashSet<>());
    all.add(of(initializer));
  }

  void onWrite(VmClass initializer, HeapObject object, boolean threadsHaveSeenIt) {
    if (isAnotherUsers(object, initializer)) {
      throw new NotAlone();
    }
    changedOlderObjects |= threadsHaveSeenIt;
  }

  void onLock(VmClass initializer, HeapObject monitor) {
    VmClass maker = monitor.birth.initializer();
    if (initializer.isUserClass()
        && maker != initializer
        && (maker == null || maker.isUserClass())) {
      throw new NotAlone();
    }
  }

  void onWriteByThread(HeapObject object) {
    if (!written.get(object.id)) {
      written.set(object.id);
      shortcuts.refute(readers.getOrDefault(object, Set.of()));
    }
  }

  /** Returns true, once, if an initialiser has changed what a thread may have read already. */
  public boolean takeChanges() {
    boolean changed = changedOlderObjects;
    changedOlderObjects = false;
    return changed;
  }

  /** The JDK's own caches are not the program's state, and constants belong to nobody. */
  private static boolean isAnotherUsers(HeapObject object, VmClass initializer) {
    VmClass maker = object.birth.initializer();
    return initializer.isUserClass()
        && maker != initializer
        && (maker == null ? object.birth.site() != 0 : maker.isUserClass());
  }
}
