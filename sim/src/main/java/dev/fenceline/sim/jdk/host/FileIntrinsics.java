package dev.fenceline.sim.jdk.host;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.UnsupportedException;
import dev.fenceline.sim.jvm.heap.Heap;
import dev.fenceline.sim.jvm.interpreter.Raise;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The real JVM's files and resources, which a program may read but not write. */
final class FileIntrinsics {
  private FileIntrinsics() {}

  private record Resource(String url) {}

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(HostNatives.class)
        .add("locations", call -> giveTexts(call, call.vm.classes.locations(call.text(0)).stream()))
        .add("resource", FileIntrinsics::resource)
        .add("content", FileIntrinsics::content)
        .add("fileExists", call -> call.give(file(call).exists()))
        .add("isDirectory", call -> call.give(file(call).isDirectory()))
        .add("isFile", call -> call.give(file(call).isFile()))
        .add("canRead", call -> call.give(file(call).canRead()))
        .add("canWrite", call -> call.give(file(call).canWrite()))
        .add("canonicalPath", FileIntrinsics::canonicalPath)
        .add(
            "list",
            call ->
                giveTexts(call, Stream.ofNullable(file(call).list()).flatMap(Stream::of).sorted()))
        .add("fileLength", call -> call.give(file(call).length()))
        .add("lastModified", call -> call.give(file(call).lastModified()));
    // All that a Path needs until it is opened.
    intrinsics
        .in("sun/nio/fs/UnixNativeDispatcher")
        .add("init", Intrinsics.NOTHING)
        .add(
            "getcwd",
            call ->
                call.give(
                    call.vm.heap.bytes(
                        new File("").getAbsolutePath().getBytes(StandardCharsets.UTF_8))));
  }

  private static File file(Call call) {
    return new File(call.text(0));
  }

  private static void giveTexts(Call call, Stream<String> texts) {
    call.giveArray(String[].class, texts.mapToLong(text -> call.vm.heap.string(text).id));
  }

  private static void canonicalPath(Call call) {
    try {
      call.giveText(file(call).getCanonicalPath());
    } catch (IOException e) {
      throw new Raise(IOException.class, e.getMessage());
    }
  }

  private static void content(Call call) {
    File file = file(call);
    if (file.exists() && !file.isFile() && !file.isDirectory()) {
      throw new UnsupportedException("reading the device " + file);
    }
    call.give(call.vm.heap.bytes(file, () -> read(file.toURI().toString())));
  }

  private static void resource(Call call) {
    String url = call.text(0);
    // A file with a host's name would be fetched over the network.
    if (!url.matches("(?s)((jar:)?file|jrt):(///|/(?!/)).*")) {
      throw new UnsupportedException("reading from " + url);
    }
    call.give(call.vm.heap.bytes(new Resource(url), () -> read(url.replace(" ", "%20"))));
  }

  private static byte @Nullable [] read(String url) {
    try {
      URI location = new URI(url);
      if ("file".equals(location.getScheme()) && new File(location.getPath()).isDirectory()) {
        return null;
      }
      URLConnection connection = location.toURL().openConnection();
      connection.setUseCaches(false); // or the jar would stay open
      try (InputStream in = connection.getInputStream()) {
        return in.readNBytes(Heap.MAX_ARRAY_LENGTH + 1);
      }
    } catch (IOException | URISyntaxException absent) {
      return null;
    }
  }
}
