package dev.fenceline.sim.cli;

import dev.fenceline.sim.jcstress.JcstressSubject;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassPath;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that pick jcstress tests from a class path. */
final class JcstressSelection {
  @Option(
      names = {"--class-path", "-cp"},
      required = true,
      paramLabel = "CP",
      description =
          "Folders and jars with the tests and all that they use, jcstress-core included.")
  String classPath = "";

  @Parameters(
      paramLabel = "REGEX",
      description = "Run the tests whose class name contains a match.")
  ClassPattern pattern = new ClassPattern("");

  /** Returns the internal names of the tests, of which there is at least one. */
  List<String> tests(ClassPath path, ClassFiles files) throws IOException {
    List<String> tests = JcstressSubject.find(path, files, pattern);
    if (tests.isEmpty()) {
      throw new IOException("no jcstress test on the class path matches '" + pattern + "'");
    }
    return tests;
  }
}
