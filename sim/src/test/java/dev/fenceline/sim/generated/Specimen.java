package dev.fenceline.sim.generated;

import dev.fenceline.sim.Javac;
import dev.fenceline.sim.check.Check;
import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Subject;
import dev.fenceline.sim.explore.Search;
import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.jdk.launch.Launcher;
import dev.fenceline.sim.jvm.JvmOptions;
import dev.fenceline.sim.jvm.JvmProgram;
import dev.fenceline.sim.jvm.Launch;
import dev.fenceline.sim.jvm.LaunchStep;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassSource;
import dev.fenceline.sim.jvm.memory.Weakening;
import dev.fenceline.sim.jvm.shortcuts.Shortcut;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One generated program, compiled. */
record Specimen(String name, String source, Path folder, ClassFiles files) implements Subject {
  private static final String HOST = "Generated";

  /** Compiles all at once, since javac takes longer to start than to run. */
  static List<Specimen> compile(Path folder, int count, UnaryOperator<String> generator) {
    List<String> names = IntStream.range(0, count).mapToObj(number -> "P" + number).toList();
    List<String> sources = names.stream().map(generator).toList();
    String all = Generator.IMPORTS + "public class " + HOST + " {" + String.join("", sources) + "}";
    ClassFiles files =
        JdkModel.classFiles(ClassSource.of(Javac.compile(folder, 17, HOST, all).getClassLoader()));
    return IntStream.range(0, count)
        .mapToObj(i -> new Specimen(HOST + "$" + names.get(i), sources.get(i), folder, files))
        .toList();
  }

  @Override
  public Launch launch() {
    return new Launch(
        Launcher.IN_SEQUENCE,
        List.of(),
        List.of(new LaunchStep.Invoke(name, "test()V", List.of())),
        List.of());
  }

  Check check(Set<Shortcut> switchedOff, Search search) {
    return check(switchedOff, search, Long.MAX_VALUE);
  }

  Check check(Set<Shortcut> switchedOff, Search search, long executions) {
    Settings settings =
        Settings.DEFAULT
            .withinExecutions(executions)
            .running(new JvmOptions(2, switchedOff))
            .searching(search, 0)
            .within(Duration.ofMinutes(2));
    return new Check(files, this, settings, Weakening.NONE, message -> {});
  }

  JvmProgram program() {
    return new JvmProgram(
        files, launch(), JvmOptions.DEFAULT, Weakening.NONE, JvmProgram.Knowledge.NONE);
  }

  /** Runs it with classes of its own. {@code pace} is called between its statements. */
  String runOnThisJvm(Runnable pace) throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Class<?> type = loader.loadClass(name);
      type.getField("pace").set(null, pace);
      FutureTask<Object> run = new FutureTask<>(() -> type.getMethod("run").invoke(null));
      Thread main = new Thread(run);
      main.setDaemon(true);
      main.start();
      return (String) run.get(1, TimeUnit.MINUTES);
    }
  }

  /** Returns only what differs between programs. */
  @Override
  public String toString() {
    return name
        + "\n  "
        + source.substring(source.indexOf("static int depth"), source.indexOf("interface Part"));
  }
}
