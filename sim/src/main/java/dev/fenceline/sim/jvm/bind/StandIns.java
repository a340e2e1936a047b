package dev.fenceline.sim.jvm.bind;

import static java.util.Objects.requireNonNull;

import dev.fenceline.sim.jvm.classes.ClassFile;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.Idling;
import dev.fenceline.sim.jvm.classes.Platform;
import dev.fenceline.sim.jvm.classes.Upcall;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The running JDK's classes, with overlays and intrinsics in place of what cannot be interpreted.
 */
public final class StandIns implements Platform {
  public final Overlays overlays = new Overlays();
  public final Intrinsics intrinsics = new Intrinsics();

  private final String guestPrefix;
  private final Predicate<String> isTrusted;
  private final Map<String, Map<String, Idling>> idlings = new HashMap<>();
  private final Map<Upcall, Server> servers = new EnumMap<>(Upcall.class);
  private final Map<String, Optional<ClassFile>> withModels = new ConcurrentHashMap<>();
  private final Map<String, ClassFile> asTheyAre = new ConcurrentHashMap<>();

  private record Server(Class<?> owner, String name) {}

  /** Guest code is in the package of {@code root}, or below it. */
  public StandIns(Class<?> root, Predicate<String> isTrusted) {
    this.guestPrefix = root.getPackageName().replace('.', '/') + "/";
    this.isTrusted = isTrusted;
  }

  /** Names the guest's method for an upcall. */
  public void serve(Upcall upcall, Class<?> owner, String name) {
    servers.put(upcall, new Server(owner, name));
  }

  /** Names the method of a class in which its workers wait for work. */
  public void idlesIn(String owner, String method, Idling how) {
    idlings.put(owner, Map.of(method, how));
  }

  @Override
  public Class<?> ownerOf(Upcall upcall) {
    return requireNonNull(servers.get(upcall)).owner;
  }

  @Override
  public String nameOf(Upcall upcall) {
    return requireNonNull(servers.get(upcall)).name;
  }

  @Override
  public @Nullable ClassFile find(String name, boolean models) {
    if (!models && overlays.isModelled(name)) {
      return asTheyAre.computeIfAbsent(
          name, unused -> plain(ClassFiles.asInTheJdk(name).orElseThrow()));
    }
    return withModels.computeIfAbsent(name, this::read).orElse(null);
  }

  private Optional<ClassFile> read(String name) {
    if (name.startsWith(guestPrefix)) {
      return overlays.readGuest(name).map(node -> new ClassFile(node, ClassFile.Provenance.HIDDEN));
    }
    return ClassFiles.asInTheJdk(name)
        .map(node -> overlays.applyTo(plain(node)).idlingIn(idlings.getOrDefault(name, Map.of())))
        .map(file -> file.lacking(intrinsics.missingFrom(file.node, false)));
  }

  private ClassFile plain(ClassNode node) {
    return new ClassFile(
        node,
        isTrusted.test(node.name) ? ClassFile.Provenance.TRUSTED : ClassFile.Provenance.PLATFORM);
  }

  private List<String> expected() {
    return Stream.concat(overlays.expected(), intrinsics.expected()).distinct().toList();
  }

  /** Returns every class and member that a stand-in names, and that the running JDK lacks. */
  public SortedSet<String> unbound() {
    SortedSet<String> unbound = new TreeSet<>();
    for (String name : expected()) {
      ClassFile file = find(name, true);
      if (file == null) {
        unbound.add(name);
      } else {
        Stream.concat(file.missing.stream(), intrinsics.missingFrom(file.node, true).stream())
            .forEach(member -> unbound.add(name + "." + member));
      }
    }
    return unbound;
  }

  /**
   * Returns the running JDK's methods that have a stand-in, each as class, dot and name. An
   * overlay's has its descriptor too, since overloads share only intrinsics.
   */
  public SortedSet<String> methods() {
    SortedSet<String> methods = new TreeSet<>();
    for (String name : expected()) {
      if (ClassFiles.asInTheJdk(name).isPresent()) {
        ClassFile file = requireNonNull(find(name, true));
        for (MethodNode method : file.node.methods) {
          if (intrinsics.names(name, method)) {
            methods.add(name + "." + method.name);
          } else if (file.isReplaced(method)) {
            methods.add(name + "." + method.name + method.desc);
          }
        }
      }
    }
    return methods;
  }
}
