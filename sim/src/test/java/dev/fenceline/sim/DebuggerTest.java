package dev.fenceline.sim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.StackFrame;
import com.sun.jdi.StringReference;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.LaunchingConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.VMDisconnectEvent;
import com.sun.jdi.request.ClassPrepareRequest;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DebuggerTest {
  private static final String SOURCE =
      """
      import dev.fenceline.sim.*;
      public class Debugged {
        static String shared = "old";
        static void read() {
          String seen = shared;
          if (seen.equals("new")) throw new AssertionError();
        }
        static void test() { Simulator.inParallel(Debugged::read, () -> shared = "new"); }
        public static void main(String[] args) {
          new Simulator().replay(args[0]).check(Debugged.class, "test").status();
        }
      }
      """;

  @Test
  void aBreakpointStopsInAReplayAndShowsItsLocals(@TempDir Path folder) throws Exception {
    String token =
        new Simulator()
            .check(Javac.compile(folder, 17, "Debugged", SOURCE), "test")
            .replayToken()
            .orElseThrow();
    LaunchingConnector connector = Bootstrap.virtualMachineManager().defaultConnector();
    Map<String, Connector.Argument> arguments = connector.defaultArguments();
    arguments
        .get("options")
        .setValue(
            "-cp \"" + folder + File.pathSeparator + System.getProperty("java.class.path") + "\"");
    arguments.get("main").setValue("Debugged " + token);
    VirtualMachine vm = connector.launch(arguments);
    try {
      ClassPrepareRequest prepared = vm.eventRequestManager().createClassPrepareRequest();
      prepared.addClassFilter("Debugged");
      prepared.enable();
      assertThat(valuesAtLine(vm, 6))
          .as(new String(vm.process().getErrorStream().readAllBytes(), UTF_8))
          .containsExactly("\"new\"");
    } finally {
      vm.process().destroyForcibly();
    }
  }

  private static List<String> valuesAtLine(VirtualMachine vm, int line) throws Exception {
    List<String> values = new ArrayList<>();
    while (true) {
      EventSet events = vm.eventQueue().remove();
      for (Object event : events) {
        if (event instanceof VMDisconnectEvent) {
          return values;
        } else if (event instanceof ClassPrepareEvent loaded) {
          loaded
              .referenceType()
              .locationsOfLine(line)
              .forEach(place -> vm.eventRequestManager().createBreakpointRequest(place).enable());
        } else if (event instanceof BreakpointEvent hit) {
          StackFrame frame = hit.thread().frame(0);
          values.add(
              ((StringReference) frame.getValue(frame.visibleVariableByName("seen"))).value());
        }
      }
      events.resume();
    }
  }
}
