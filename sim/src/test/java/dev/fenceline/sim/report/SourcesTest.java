package dev.fenceline.sim.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
  @TempDir Path project;

  private void write(String file, String text) throws IOException {
    Files.createDirectories(project.resolve(file).getParent());
    Files.writeString(project.resolve(file), text);
  }

  @Test
  void aJarLeadsToItsModulesSourcesAndThoseBesideIt() throws IOException {
    write("pom.xml", "");
    write("app/src/test/java/a/Own.java", "one\r\ntwo");
    write("library/src/main/java/b/Beside.java", "three");
    Sources sources = Sources.beside(project.resolve("app/target/app.jar").toString());
    assertThat(sources.linesOf("a/Own.java")).containsExactly("one", "two");
    assertThat(sources.linesOf("b/Beside.java")).containsExactly("three");
    assertThat(sources.linesOf("b/Missing.java")).isEmpty();
  }

  @Test
  void aClassFileCannotNameAFileOutsideThem() throws IOException {
    write("secret", "text");
    write("src/Own.java", "");
    Sources sources = Sources.in(project.resolve("src").toString());
    assertThat(sources.linesOf("../secret")).isEmpty();
    assertThat(sources.linesOf(project.resolve("secret").toString())).isEmpty();
  }
}
