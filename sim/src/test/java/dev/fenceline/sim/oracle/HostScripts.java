package dev.fenceline.sim.oracle;

import static dev.fenceline.sim.oracle.Rendering.ending;
import static dev.fenceline.sim.oracle.Rendering.lines;
import static dev.fenceline.sim.oracle.Rendering.resultOf;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Collator;
import java.text.DateFormat;
import java.text.DateFormatSymbols;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DecimalStyle;
import java.time.format.FormatStyle;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.TreeSet;
import java.util.UUID;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Uses of what the JDK learns from the machine: files, properties, locales and providers. */
@SuppressWarnings({
  "JavaUtilDate",
  "DefaultLocale",
  "DefaultCharset",
  "JavaTimeDefaultTimeZone",
  "InsecureCryptoUsage"
})
final class HostScripts {
  private HostScripts() {}

  public static String filesAreRead() throws Exception {
    List<Object> seen = new ArrayList<>();
    for (String name : List.of("pom.xml", "src", "absent")) {
      File file = new File(name);
      Path path = file.toPath();
      seen.add(
          lines(
                  file.exists(),
                  file.isFile(),
                  file.isDirectory(),
                  file.canRead(),
                  file.canWrite(),
                  file.length(),
                  file.lastModified(),
                  file.getCanonicalPath(),
                  resultOf(() -> new TreeSet<>(List.of(file.list()))),
                  Files.exists(path),
                  Files.notExists(path),
                  Files.isRegularFile(path),
                  Files.isDirectory(path),
                  Files.isReadable(path),
                  resultOf(() -> path.toRealPath().toString()),
                  resultOf(() -> Files.readAllBytes(path).length),
                  resultOf(
                      () -> {
                        try (Stream<Path> all = Files.list(path)) {
                          return all.count();
                        }
                      }),
                  resultOf(() -> new FileInputStream(name).read()))
              .replace('\n', ' '));
    }
    byte[] bytes = new byte[4];
    try (InputStream in = new FileInputStream("pom.xml");
        InputStream other = Files.newInputStream(Path.of("pom.xml"))) {
      seen.add(
          lines(
              in.available(),
              in.read(bytes),
              in.read(bytes, 1, 2),
              bytes,
              resultOf(() -> in.read(bytes, 3, 2)),
              in.skip(5),
              in.readNBytes(3),
              in.readAllBytes().length,
              in.read(),
              ending(in::close),
              resultOf(in::read),
              other.read()));
    }
    return lines(seen.toArray());
  }

  public static String propertiesAreSetAndCleared() {
    String key = "fenceline.oracle";
    Properties all = System.getProperties();
    return lines(
        System.getProperty("java.version"),
        System.getProperty(key, "absent"),
        System.setProperty(key, "set"),
        all.get(key),
        System.clearProperty(key),
        resultOf(() -> System.getProperty("")),
        resultOf(() -> System.getProperty(null)),
        ending(() -> System.setProperties(all)),
        System.getenv("PATH"));
  }

  public static String printingGoesWhereItIsSent() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream out = System.out;
    PrintStream err = System.err;
    try (PrintStream capture = new PrintStream(bytes, true, UTF_8)) {
      System.setOut(capture);
      System.setErr(capture);
      System.out.println(1.5);
      System.out.println(new char[] {'a'});
      System.out.print(new char[] {'b'});
      System.out.println();
      System.out.write('c');
      System.err.write(new byte[] {'d'}, 0, 1);
      System.err.printf("%d", 7).format(Locale.ROOT, "%s", "e").flush();
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    return bytes.toString(UTF_8);
  }

  public static String theRuntimeAnswers() {
    Runtime runtime = Runtime.getRuntime();
    Thread hook = new Thread(() -> {});
    runtime.gc();
    return lines(
        runtime.availableProcessors() > 0,
        runtime.freeMemory() > 0,
        runtime.totalMemory() <= runtime.maxMemory(),
        ending(() -> runtime.addShutdownHook(hook)),
        ending(() -> runtime.addShutdownHook(hook)),
        runtime.removeShutdownHook(hook),
        runtime.removeShutdownHook(hook),
        ProcessHandle.current().pid(),
        ManagementFactory.getRuntimeMXBean()
            .getName()
            .startsWith(ProcessHandle.current().pid() + "@"),
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
            .getVMOption("ObjectAlignmentInBytes")
            .getValue(),
        ending(ManagementFactory.getRuntimeMXBean()::getInputArguments),
        resultOf(() -> InetAddress.getLocalHost().toString()));
  }

  public static String localesFormatNumbersAndDates() {
    List<Object> seen = new ArrayList<>();
    for (Locale locale : List.of(Locale.getDefault(), Locale.forLanguageTag("tr-TR"))) {
      ZonedDateTime noon = LocalDateTime.of(2020, 2, 29, 12, 0).atZone(ZoneId.of("Europe/Paris"));
      seen.add(
          lines(
              locale.toLanguageTag(),
              String.format(locale, "%,.2f", -1234.5),
              "I".toLowerCase(locale),
              NumberFormat.getInstance(locale).format(1234.5),
              Currency.getInstance("EUR").getSymbol(locale),
              Collator.getInstance(locale).compare("a", "B"),
              DateFormatSymbols.getInstance(locale).getMonths()[1],
              new SimpleDateFormat("EEEE zzz", locale).format(new Date(0)),
              Calendar.getInstance(locale).getFirstDayOfWeek(),
              DateTimeFormatter.ofLocalizedDate(FormatStyle.FULL)
                  .withLocale(locale)
                  .withDecimalStyle(DecimalStyle.of(locale))
                  .format(noon),
              noon.getOffset().toString()));
    }
    return lines(
        seen,
        Locale.getDefault(Locale.Category.FORMAT).toString(),
        ZoneId.systemDefault().toString(),
        Charset.defaultCharset().name(),
        NumberFormat.getInstance().format(0.5),
        DateFormat.getDateInstance().format(new Date(0)),
        Locale.FRANCE.getDisplayName(),
        Calendar.getInstance().getDisplayName(Calendar.ERA, Calendar.SHORT, Locale.US),
        Charset.forName("ISO-8859-9").name(),
        Charset.availableCharsets().containsKey("UTF-8"));
  }

  public static String providersDigestAndEncrypt() throws Exception {
    byte[] block = new byte[16];
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(block, "HmacSHA256"));
    Cipher cipher = Cipher.getInstance("AES");
    cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(block, "AES"));
    SecureRandom random = new SecureRandom();
    random.setSeed(block);
    return lines(
        MessageDigest.getInstance("SHA-256").digest(block),
        mac.doFinal(block),
        cipher.doFinal(block),
        resultOf(() -> MessageDigest.getInstance("absent")),
        UUID.randomUUID().version(),
        random.generateSeed(2).length);
  }

  public static String aLoggerCallsItsFilter() {
    Logger logger = Logger.getLogger("fenceline.oracle");
    List<Object> seen = new ArrayList<>();
    logger.setFilter(entry -> !seen.add(entry.getLevel().getLocalizedName() + entry.getMessage()));
    logger.warning("heard");
    logger.fine("unheard");
    return lines(seen, System.getLogger("fenceline.oracle").isLoggable(System.Logger.Level.INFO));
  }
}
