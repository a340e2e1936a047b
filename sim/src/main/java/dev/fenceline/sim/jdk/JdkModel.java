package dev.fenceline.sim.jdk;

import dev.fenceline.sim.jdk.atomic.AtomicArea;
import dev.fenceline.sim.jdk.forkjoin.ForkJoinArea;
import dev.fenceline.sim.jdk.host.HostArea;
import dev.fenceline.sim.jdk.invoke.InvokeArea;
import dev.fenceline.sim.jdk.lang.LangArea;
import dev.fenceline.sim.jdk.launch.LaunchArea;
import dev.fenceline.sim.jdk.loading.LoadingArea;
import dev.fenceline.sim.jdk.locks.LocksArea;
import dev.fenceline.sim.jdk.random.RandomArea;
import dev.fenceline.sim.jdk.reflect.ReflectArea;
import dev.fenceline.sim.jdk.thread.ThreadArea;
import dev.fenceline.sim.jdk.time.TimeArea;
import dev.fenceline.sim.jvm.bind.StandIns;
import dev.fenceline.sim.jvm.classes.ClassFiles;
import dev.fenceline.sim.jvm.classes.ClassSource;

/** Puts the areas together. */
public final class JdkModel {
  public static final StandIns STAND_INS = new StandIns(JdkModel.class, JdkModel::isTrusted);

  static {
    ThreadArea.addTo(STAND_INS);
    LocksArea.addTo(STAND_INS);
    ForkJoinArea.addTo(STAND_INS);
    AtomicArea.addTo(STAND_INS);
    InvokeArea.addTo(STAND_INS);
    ReflectArea.addTo(STAND_INS);
    LoadingArea.addTo(STAND_INS);
    TimeArea.addTo(STAND_INS);
    RandomArea.addTo(STAND_INS);
    HostArea.addTo(STAND_INS);
    LangArea.addTo(STAND_INS);
    LaunchArea.addTo(STAND_INS);
  }

  private JdkModel() {}

  /** Returns a program's classes, on top of the running JDK's and our stand-ins. */
  public static ClassFiles classFiles(ClassSource source) {
    return new ClassFiles(STAND_INS, source);
  }

  /** The concurrent classes ship with their JVM. The atomic ones do just what their caller asks. */
  private static boolean isTrusted(String name) {
    return name.startsWith("java/util/concurrent/")
        && !name.startsWith("java/util/concurrent/atomic/");
  }
}
