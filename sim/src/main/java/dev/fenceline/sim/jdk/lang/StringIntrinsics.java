package dev.fenceline.sim.jdk.lang;

import dev.fenceline.sim.jvm.bind.Call;
import dev.fenceline.sim.jvm.bind.Intrinsic;
import dev.fenceline.sim.jvm.bind.Intrinsics;
import dev.fenceline.sim.jvm.classes.VmMethod;
import dev.fenceline.sim.jvm.heap.HeapObject;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;

/**
 * The commonest questions about a string. If the setup made it, no thread can see it change, so
 * nothing is lost by answering at once. They are a third of the instructions that libraries run as
 * they load.
 */
final class StringIntrinsics {
  private StringIntrinsics() {}

  /** A string's bytes, which are one to a character or, if it is wide, two. */
  private record Text(HeapObject bytes, boolean isWide) {
    int length() {
      return isWide ? bytes.length / 2 : bytes.length;
    }

    int charAt(int index) {
      return isWide
          ? (int) ((bytes.initial(2 * index) & 0xFF) | (bytes.initial(2 * index + 1) & 0xFF) << 8)
          : (int) (bytes.initial(index) & 0xFF);
    }

    int hash() {
      int hash = 0;
      for (int i = 0; i < length(); i++) {
        hash = 31 * hash + charAt(i);
      }
      return hash;
    }
  }

  static void addTo(Intrinsics intrinsics) {
    intrinsics
        .in(String.class)
        .usesFields("value coder")
        .add("intern", call -> call.giveText(call.text(0)))
        .wrap("length", answering((call, text) -> text.length(), (call, text) -> true))
        .wrap("hashCode", answering((call, text) -> text.hash(), (call, text) -> true))
        .wrap(
            "charAt",
            answering(
                (call, text) -> text.charAt(call.integer(1)),
                (call, text) -> call.integer(1) >= 0 && call.integer(1) < text.length()));
    intrinsics.in("java/lang/StringUTF16").between(17, 22).add("isBigEndian", Intrinsics.NOTHING);
  }

  private static Function<VmMethod, Intrinsic> answering(
      ToIntBiFunction<Call, Text> answer, BiPredicate<Call, Text> isValid) {
    return method -> {
      int value = method.owner.field("value").slot();
      int coder = method.owner.field("coder").slot();
      return call -> {
        HeapObject string = call.object(0);
        Text text =
            string.initial(value) == 0
                ? null
                : new Text(call.vm.heap.get(string.initial(value)), string.initial(coder) != 0);
        if (text != null && isValid.test(call, text)) {
          call.give(answer.applyAsInt(call, text));
        } else {
          call.forward(method);
        }
      };
    };
  }
}
