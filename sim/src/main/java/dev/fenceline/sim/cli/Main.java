package dev.fenceline.sim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point of {@code fenceline-sim-cli.jar}. */
@Command(
    name = "fenceline-sim",
    description = "Runs concurrent programs on simulated weak hardware.",
    subcommands = {
      LitmusCommand.class,
      CheckCommand.class,
      AuditCommand.class,
      ProfileCommand.class
    },
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:fine",
      "1:a check failed",
      "2:bad input, or output that cannot be written",
      "3:incomplete or unsupported"
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "fenceline-sim "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not from a jar)"),
        "Java " + Runtime.version()
      };
    }
  }

  public static void main(String[] args) {
    System.exit(run(writerOn(FileDescriptor.out), writerOn(FileDescriptor.err), args));
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      int status =
          new CommandLine(new Main())
              .registerConverter(ClassPattern.class, ClassPattern::new)
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .execute(args);
      if (out.checkError()) {
        err.println("cannot write to standard output, so the results there are not complete");
        return ExitStatus.BAD_INPUT.code;
      }
      return status;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Not through {@code System.out}, which would keep a failed write to itself. */
  private static PrintWriter writerOn(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }
}
