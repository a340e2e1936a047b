package dev.fenceline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.fenceline.atomic.CasCounter;
import dev.fenceline.core.Barriers;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What the jar tells ProGuard, R8 and native-image about the fields that only handles use. */
class ShrinkerTest {
  private static final String RULES = "/META-INF/proguard/fenceline-primitives.pro";
  private static final String METADATA =
      "/META-INF/native-image/dev.fenceline/fenceline-primitives/reflect-config.json";

  @TempDir Path folder;

  @Test
  void theKeepRulesNameExactlyTheFieldsThatHandlesFind() throws Exception {
    Set<String> kept = new TreeSet<>();
    Pattern.compile("class (\\S+) \\{ ((?:\\*\\*\\* \\w+; )+)}")
        .matcher(text(RULES))
        .results()
        .forEach(
            rule ->
                Pattern.compile("\\w+")
                    .matcher(rule.group(2))
                    .results()
                    .forEach(field -> kept.add(rule.group(1) + "." + field.group())));
    assertThat(kept).isNotEmpty().isEqualTo(fieldsBehindHandles());
  }

  @Test
  void soDoesTheReachabilityMetadata() throws Exception {
    Set<String> listed = new TreeSet<>();
    for (JsonElement entry : JsonParser.parseString(text(METADATA)).getAsJsonArray()) {
      JsonObject type = entry.getAsJsonObject();
      if (type.has("fields")) {
        for (JsonElement field : type.getAsJsonArray("fields")) {
          listed.add(nameOf(type) + "." + nameOf(field.getAsJsonObject()));
        }
      }
    }
    assertThat(listed).isEqualTo(fieldsBehindHandles());
  }

  @Test
  void aShrunkApplicationRunsAndOpensSerialForms() throws Exception {
    String[] forms =
        text("serial-forms-1.properties")
            .lines()
            .filter(
                line -> !line.matches("#.*|StripedAccumulator.*")) // that one names a test class
            .map(line -> line.substring(line.indexOf('=') + 1))
            .toArray(String[]::new);
    String main = ShrunkApplication.class.getName();
    assertThat(ChildJvm.run(List.of(), shrink(text(RULES)), main, forms))
        .isEqualTo(ChildJvm.run(List.of(), ShrunkApplication.class, forms));
    String unruly = shrink("-dontwarn -dontoptimize -dontobfuscate");
    assertThatThrownBy(() -> ChildJvm.run(List.of(), unruly, main))
        .hasMessageContaining("declares no field");
  }

  /** Shrinks, optimises and obfuscates, keeping only the main method, and returns the jar. */
  private String shrink(String rules) throws Exception {
    Path jar = Files.createTempDirectory(folder, "run").resolve("application.jar");
    Path configuration = jar.resolveSibling("application.pro");
    Files.writeString(
        configuration,
        """
        -injars '%s'(**/ShrunkApplication*.class)
        -injars '%s'(dev/**.class)
        -injars '%s'(dev/**.class)
        -outjars '%s'
        -libraryjars '%s'
        -keep class %s { public static void main(java.lang.String[]); }
        -dontnote
        %s
        """
            .formatted(
                home(ShrunkApplication.class),
                home(CasCounter.class),
                home(Barriers.class),
                jar,
                javaBase(),
                ShrunkApplication.class.getName(),
                rules));
    ChildJvm.run(List.of("-XX:TieredStopAtLevel=1"), proguard.ProGuard.class, "@" + configuration);
    return jar.toString();
  }

  /** Not every JDK has jmod files, so the part that we use is copied from its run-time image. */
  private Path javaBase() throws IOException {
    Path copy = folder.resolve("java.base");
    Path image = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
    if (Files.notExists(copy)) {
      try (Stream<Path> files = Files.walk(image.resolve("java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path target = copy.resolve(image.relativize(file).toString());
          Files.createDirectories(target.getParent());
          Files.write(target, Files.readAllBytes(file));
        }
      }
    }
    return copy;
  }

  private static Path home(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** A handle's field is named by the last string that its initialiser loads. */
  private static Set<String> fieldsBehindHandles() throws Exception {
    Set<String> fields = new TreeSet<>();
    for (JavaClass shipped :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.fenceline")) {
      String name = null;
      for (AbstractInsnNode instruction : instructionsOf(shipped.getName())) {
        if (instruction instanceof LdcInsnNode load && load.cst instanceof String text) {
          name = text;
        } else if (instruction instanceof FieldInsnNode store
            && store.getOpcode() == Opcodes.PUTSTATIC
            && store.desc.endsWith("/VarHandle;")) {
          Field constant = shipped.reflect().getDeclaredField(store.name);
          constant.setAccessible(true);
          Class<?> receiver = ((VarHandle) constant.get(null)).coordinateTypes().get(0);
          if (!receiver.isArray()) {
            fields.add(declarerOf(name, receiver).getName() + "." + name);
          }
        }
      }
    }
    return fields;
  }

  private static List<AbstractInsnNode> instructionsOf(String className) throws IOException {
    ClassNode type = new ClassNode();
    new ClassReader(className).accept(type, 0);
    List<AbstractInsnNode> all = new ArrayList<>();
    for (MethodNode method : type.methods) {
      method.instructions.forEach(all::add);
    }
    return all;
  }

  private static Class<?> declarerOf(String name, Class<?> type) {
    boolean declares = Stream.of(type.getDeclaredFields()).anyMatch(f -> f.getName().equals(name));
    return declares ? type : declarerOf(name, type.getSuperclass());
  }

  private static String nameOf(JsonObject entry) {
    return entry.get("name").getAsString();
  }

  private static String text(String resource) throws IOException {
    try (InputStream in = ShrinkerTest.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
