package dev.fenceline.sim.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.fenceline.sim.audit.Audit;
import dev.fenceline.sim.audit.Finding;
import dev.fenceline.sim.audit.Ordering;
import dev.fenceline.sim.check.Settings;
import dev.fenceline.sim.check.Verdict;
import dev.fenceline.sim.jcstress.JcstressSubject;
import dev.fenceline.sim.jdk.JdkModel;
import dev.fenceline.sim.jvm.classes.BadClassException;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassPath;
import dev.fenceline.sim.report.Text;
import dev.fenceline.sim.report.Tsv;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Asks of each barrier whether a test needs it. */
@Command(
    name = "audit",
    description = {
      "Weakens each fence and ordered access in some classes by one step, and reruns jcstress tests.",
      "not-shown means that the ordering is too strong or that a test is missing."
    })
final class AuditCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private final JcstressSelection selection = new JcstressSelection();
  @Mixin private final CommonOptions options = new CommonOptions();
  @Mixin private final SearchOptions search = new SearchOptions();

  @Option(
      names = "--in",
      required = true,
      paramLabel = "CLASS_REGEX",
      description = "Audit the classes whose name contains a match.")
  private ClassPattern audited = new ClassPattern("");

  private String position = "";
  private ExitStatus status = ExitStatus.FINE;

  @Override
  public Integer call() {
    CommandLine commandLine = requireNonNull(spec).commandLine();
    Settings settings = search.settings(commandLine, options.seed);
    Progress progress = new Progress(commandLine.getErr());
    try (ClassPath path = ClassPath.open(selection.classPath)) {
      ClassFiles files = JdkModel.classFiles(path);
      Audit audit =
          new Audit(
              files,
              options.models(),
              settings,
              message -> progress.tick(() -> position + message.get()));
      List<String> classes =
          path.names().stream()
              .filter(name -> !name.endsWith("-info") && audited.test(name))
              .toList();
      if (classes.isEmpty()) {
        throw new IOException("no class on the class path matches '" + audited + "'");
      }
      List<Ordering> orderings =
          classes.stream().flatMap(name -> audit.orderingsIn(name).stream()).toList();
      for (String name : selection.tests(path, files)) {
        addTest(audit, new JcstressSubject(name, files), progress);
      }
      report(audit, orderings, commandLine.getOut(), progress);
    } catch (IOException | BadClassException e) {
      progress.say(String.valueOf(e.getMessage()));
      return ExitStatus.BAD_INPUT.code;
    }
    return status.code;
  }

  private void addTest(Audit audit, JcstressSubject test, Progress progress) {
    Verdict verdict = audit.add(test);
    status = status.or(ExitStatus.of(verdict.status()));
    if (verdict.status() != Verdict.Status.PASSED) {
      progress.say(
          "%s under %s, with nothing weakened: %s (%s)"
              .formatted(test.name(), verdict.model(), verdict.status(), verdict.search()));
    }
  }

  private void report(Audit audit, List<Ordering> orderings, PrintWriter out, Progress progress) {
    boolean rows = options.format == CommonOptions.Format.TSV;
    out.print(rows ? Tsv.row("class", "method", "line", "ordering", "verdict", "witness") : "");
    Map<Finding.Need, Integer> totals = new EnumMap<>(Finding.Need.class);
    for (int i = 0; i < orderings.size(); i++) {
      Ordering ordering = orderings.get(i);
      String place = ordering.className() + "." + ordering.method() + ":" + ordering.line();
      position = "[" + (i + 1) + "/" + orderings.size() + "] ";
      progress.tick(() -> position + place);
      Finding finding = audit.judge(ordering);
      totals.merge(finding.verdict(), 1, Integer::sum);
      status =
          status.or(
              finding.verdict() == Finding.Need.INCOMPLETE
                  ? ExitStatus.INCOMPLETE
                  : ExitStatus.FINE);
      out.print(
          rows
              ? Tsv.row(
                  ordering.className(),
                  ordering.method(),
                  Integer.toString(ordering.line()),
                  ordering.what(),
                  finding.verdict().toString(),
                  finding.witness())
              : "%-10s  %s  %s\n%12s%s\n"
                  .formatted(
                      finding.verdict(),
                      Text.inert(place),
                      Text.inert(ordering.what()),
                      "",
                      Text.inert(finding.witness())));
      out.flush();
    }
    if (!rows) {
      out.println(
          "\n"
              + Text.count(orderings.size(), "ordering")
              + totals.entrySet().stream()
                  .map(total -> ", " + total.getValue() + " " + total.getKey())
                  .collect(joining()));
      out.print(
          totals.containsKey(Finding.Need.NOT_SHOWN)
              ? "not-shown: the tests do not tell. The ordering is too strong, or a test is missing.\n"
              : "");
    }
  }
}
