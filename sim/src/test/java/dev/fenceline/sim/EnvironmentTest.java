package dev.fenceline.sim;

import static dev.fenceline.sim.Checks.check;
import static dev.fenceline.sim.Checks.outcomes;
import static dev.fenceline.sim.Simulator.inParallel;
import static dev.fenceline.sim.Simulator.outcome;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.text.NumberFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program can ask about itself and its surroundings has this JVM's answer. */
class EnvironmentTest {
  private static final String KEY = "fenceline.test.mode";

  @SuppressWarnings("UnusedVariable") // found by name
  private short level = -2;

  private static final class Configured {
    static final String MODE = System.getProperty(KEY, "unset");
  }

  private static String attempt(Callable<Object> question) {
    try {
      return String.valueOf(question.call());
    } catch (Exception e) {
      return e.getClass().getName();
    }
  }

  private static String answers() throws Exception {
    StackTraceElement here = new Throwable().getStackTrace()[0];
    Field level = EnvironmentTest.class.getDeclaredField("level");
    EnvironmentTest holder = new EnvironmentTest();
    try (InputStream own = EnvironmentTest.class.getResourceAsStream("EnvironmentTest.class")) {
      return String.join(
          "|",
          here.toString(),
          Thread.currentThread().getStackTrace()[1].getMethodName(),
          Arrays.toString("\u00e9\u20ac".getBytes(UTF_8)),
          Arrays.toString(own.readNBytes(4)),
          "" + EnvironmentTest.class.getClassLoader().getResource("no-such.properties"),
          "" + String.class.getClassLoader(),
          System.getProperty("java.home"),
          attempt(() -> System.getProperty("")),
          attempt(() -> List.class.getMethod("stream").getReturnType().getName()),
          attempt(() -> List.class.getMethod("getClass")),
          attempt(() -> ArrayList.class.getDeclaredMethod("wait")),
          attempt(() -> level.getDouble(holder)),
          attempt(() -> level.getByte(holder)),
          attempt(
              () -> {
                level.setByte(holder, (byte) 3);
                return holder.level;
              }),
          attempt(
              () -> {
                level.setInt(holder, 4);
                return holder.level;
              }));
    }
  }

  @Test
  void tracesResourcesCharsetsAndReflectionAreAsOnThisJvm() throws Exception {
    assertThat(outcomes(() -> outcome(answers()))).containsExactly(answers());
  }

  @Test
  void eachExecutionHasPropertiesOfItsOwnWhichAnInitialiserSees() {
    assertThat(
            outcomes(
                () ->
                    inParallel(
                        () -> outcome(Configured.MODE), () -> System.setProperty(KEY, "set"))))
        .containsExactlyInAnyOrder("set", "unset");
    assertThat(System.getProperty(KEY)).isNull();
  }

  @Test
  void propertiesCanBeSavedAndPutBack() {
    Simulator.Body test =
        () -> {
          Properties saved = (Properties) System.getProperties().clone();
          System.setProperty(KEY, "set");
          Properties changed = System.getProperties();
          System.setProperties(saved);
          String restored = System.getProperty(KEY);
          System.setProperties(changed);
          outcome(restored, System.getProperty(KEY));
        };
    assertThat(outcomes(test)).containsExactly("null, set");
  }

  @SuppressWarnings("FormatString") // one is wrong on purpose
  private static String formats() {
    return String.join(
        "|",
        String.format(
            Locale.ROOT, "%02x %-4s %e %.2f", (byte) -1, true, 1e3, new BigDecimal("1.5")),
        String.format(Locale.GERMANY, "%,.1f %tB", 1234.5, LocalDate.of(2024, 3, 1)),
        NumberFormat.getInstance(Locale.forLanguageTag("ar-EG")).format(-1234.5),
        attempt(() -> String.format(Locale.ROOT, "%d", 1.5).length()),
        "" + Instant.EPOCH.atZone(ZoneId.of("Asia/Tokyo")));
  }

  @Test
  void localesAndTimeZonesAreAsOnThisJvm() {
    assertThat(outcomes(() -> outcome(formats()))).containsExactly(formats());
  }

  private static String nesting() {
    Class<?> anonymous = new Object() {}.getClass();
    return List.of(
            anonymous.isAnonymousClass(),
            anonymous.getSimpleName(),
            anonymous.getEnclosingMethod().getName(),
            anonymous.isMemberClass(),
            Configured.class.isAnonymousClass(),
            Configured.class.isMemberClass(),
            Configured.class.getDeclaringClass(),
            Logger.class.getModule().getName())
        .toString();
  }

  @Test
  void soIsWhereAClassIsDeclared() {
    assertThat(outcomes(() -> outcome(nesting()))).containsExactly(nesting());
  }

  private static final class Forgiving extends ThreadGroup {
    Forgiving() {
      super("own");
    }

    @Override
    public void uncaughtException(Thread thread, Throwable thrown) {
      outcome(thrown.getMessage());
    }
  }

  @Test
  void aGroupCountsItsLivingThreadsAndHandlesTheirExceptions() {
    Simulator.Body test =
        () -> {
          ThreadGroup group = new Forgiving();
          Thread thread =
              new Thread(
                  group,
                  () -> {
                    throw new IllegalStateException("handled");
                  });
          thread.start();
          int during = Thread.activeCount();
          thread.join();
          outcome(during, group.activeCount(), thread.getThreadGroup());
        };
    assertThat(outcomes(test))
        .containsExactlyInAnyOrder("1, 0, null; handled", "2, 0, null; handled");
  }

  private static String afterARoundTrip() throws Exception {
    long captured = Long.parseLong("4");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject((Callable<Long> & Serializable) () -> captured + 1);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return ((Callable<?>) in.readObject()).call() + Arrays.toString(bytes.toByteArray());
    }
  }

  @Test
  void aLambdaHasTheSerialFormThatItHasOnThisJvm() throws Exception {
    assertThat(outcomes(() -> outcome(afterARoundTrip()))).containsExactly(afterARoundTrip());
  }

  @Test
  void randomUuidsDiffer() {
    Simulator.Body test =
        () -> {
          UUID[] ids = new UUID[2];
          inParallel(() -> ids[0] = UUID.randomUUID(), () -> ids[1] = UUID.randomUUID());
          outcome(ids[0].equals(ids[1]), ids[0].version());
        };
    assertThat(outcomes(test)).containsExactly("false, 4");
  }

  @Test
  void aLoggersRecordsReachItsFilterAndTheConsole() {
    Simulator.Body test =
        () -> {
          Logger logger = Logger.getLogger(KEY);
          logger.setFilter(
              record -> {
                outcome(record.getMessage(), record.getSourceClassName());
                return true;
              });
          logger.fine("below the level");
          System.getLogger(KEY).log(System.Logger.Level.INFO, "shown");
        };
    assertThat(outcomes(test)).containsExactly("shown, " + EnvironmentTest.class.getName());
  }

  @Test
  void aFileMayBeReadButNotWritten(@TempDir Path folder) throws IOException {
    String file = Files.writeString(folder.resolve("settings"), "fast").toString();
    Simulator.Body reads =
        () -> {
          try (InputStream in = new FileInputStream(file)) {
            outcome(new String(in.readAllBytes(), UTF_8), new File(file + "2").exists());
          }
        };
    assertThat(outcomes(reads)).containsExactly("fast, false");

    Report writes = check(() -> new FileOutputStream(file).close());
    assertThat(writes.status()).isEqualTo(Status.UNSUPPORTED);
    assertThat(writes.toString()).contains("(EnvironmentTest.java:", "a fake");
    assertThat(Path.of(file)).hasContent("fast");
  }

  @Test
  void aFailureShowsWhatItsExecutionPrinted() {

    Simulator.Body test =
        () -> {
          int[] count = {0};
          inParallel(
              () -> System.out.println("saw " + count[0]++),
              () -> System.err.println("saw " + count[0]++));
          assertEquals(2, count[0]);
        };
    assertThat(check(test).toString()).containsPattern("It printed:\\s+saw 0\\s+saw 0");
  }

  private static String machine() throws Exception {
    HotSpotDiagnosticMXBean options =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return String.join(
        "|",
        options.getVMOption("ObjectAlignmentInBytes").getValue(),
        attempt(() -> options.getVMOption("NoSuchOption")),
        attempt(InetAddress::getLocalHost),
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(new byte[] {1})));
  }

  @Test
  void theMachineItsOptionsAndDigestsAreAsOnThisJvm() throws Exception {
    assertThat(
            new Simulator().models(Model.JAVA).check(() -> outcome(machine())).outcomes(Model.JAVA))
        .containsExactly(machine());
  }

  private static String characters(String text) {
    return List.of(
            text.length(),
            text.hashCode(),
            (int) text.charAt(1),
            attempt(() -> text.charAt(text.length())),
            attempt(() -> text.charAt(-1)))
        .toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\u00e9", "a\ufffd\u20ac"})
  void aStringIsTheSameWhoeverMadeIt(String text) {
    Simulator.Body test =
        () ->
            inParallel(() -> outcome(characters(text), characters(new String(text.toCharArray()))));
    assertThat(outcomes(test)).containsExactly(characters(text) + ", " + characters(text));
  }
}
