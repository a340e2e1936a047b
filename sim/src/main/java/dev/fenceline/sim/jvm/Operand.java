package dev.fenceline.sim.jvm;

import dev.fenceline.sim.jdk.launch.LaunchNatives;
import dev.fenceline.sim.jvm.classes.Adapters;
import java.lang.invoke.MethodType;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** What a {@link LaunchStep} passes to a method, or puts in a field. */
public sealed interface Operand {
  /** Writes code that leaves it on the stack, as a value of this type. */
  void push(GeneratorAdapter code, Type wanted);

  /** One of the launch's objects. */
  record Made(int number) implements Operand {
    @Override
    public void push(GeneratorAdapter code, Type wanted) {
      code.loadArg(0);
      code.push(number);
      code.arrayLoad(Adapters.OBJECT);
      Adapters.convert(code, Adapters.OBJECT, wanted);
    }
  }

  /** Null, a box, a string, a class or an enum's constant. */
  record Constant(@Nullable Object value) implements Operand {
    @Override
    public void push(GeneratorAdapter code, Type wanted) {
      if (value == null) {
        code.push((String) null);
      } else if (value instanceof Class<?> type) {
        code.push(Type.getType(type));
      } else if (value instanceof Enum<?> constant) {
        Type type = Type.getType(constant.getDeclaringClass());
        code.getStatic(type, constant.name(), type);
      } else {
        if (value instanceof Boolean flag) {
          code.push(flag);
        } else if (value instanceof Character character) {
          code.push((int) character);
        } else if (value instanceof Byte || value instanceof Short) {
          code.push(((Number) value).intValue());
        } else {
          code.visitLdcInsn(value);
        }
        Class<?> unboxed = MethodType.methodType(value.getClass()).unwrap().returnType();
        Adapters.convert(code, Type.getType(unboxed), wanted);
      }
    }
  }

  /** What a method or a constructor returns. */
  record Result(Handle target, List<Operand> arguments) implements Operand {
    @Override
    public void push(GeneratorAdapter code, Type wanted) {
      Type[] types = Adapters.parametersOf(target).toArray(Type[]::new);
      Adapters.call(code, target, types, i -> arguments.get(i).push(code, types[i]));
      Adapters.convert(code, Adapters.resultOf(target), wanted);
    }
  }

  /** A new array of objects. */
  record Elements(List<Operand> elements) implements Operand {
    @Override
    public void push(GeneratorAdapter code, Type wanted) {
      code.push(elements.size());
      code.newArray(Adapters.OBJECT);
      for (int i = 0; i < elements.size(); i++) {
        code.dup();
        code.push(i);
        elements.get(i).push(code, Adapters.OBJECT);
        code.arrayStore(Adapters.OBJECT);
      }
    }
  }

  /** Stands for an object of the real JVM. It may be held, but any use is unsupported. */
  record Refusal(String reason) implements Operand {
    @Override
    public void push(GeneratorAdapter code, Type wanted) {
      code.push(wanted);
      code.push(reason);
      code.invokeStatic(
          Type.getType(LaunchNatives.class), Method.getMethod("Object refusal(Class, String)"));
    }
  }
}
