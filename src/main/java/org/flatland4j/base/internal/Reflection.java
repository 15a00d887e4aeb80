package org.flatland4j.base.internal;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.IntStream;

/** Calls into libraries that may be there at run time, and that we do not compile against. */
public final class Reflection {
    private Reflection() {}

    /** Calls the method with this name that takes these arguments; a static one if the target is a class. One that returns nothing gives the target. */
    public static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        Class<?> type = target instanceof Class<?> statics ? statics : target.getClass();
        for (Method method : type.getMethods()) {
            MethodType boxed = MethodType.methodType(void.class, method.getParameterTypes())
                    .wrap();
            if (method.getName().equals(name)
                    && method.getParameterCount() == arguments.length
                    && IntStream.range(0, arguments.length)
                            .allMatch(i -> boxed.parameterType(i).isInstance(arguments[i]))) {
                return Objects.requireNonNullElse(method.invoke(target, arguments), target);
            }
        }
        throw new NoSuchMethodException(type.getName() + "." + name);
    }
}
