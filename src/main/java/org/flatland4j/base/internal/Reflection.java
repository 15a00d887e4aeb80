package org.flatland4j.base.internal;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Calls into libraries that may be there at run time, and that we do not compile against. */
public final class Reflection {
    private Reflection() {}

    /** Calls the method with this name that takes these arguments; a static one if the target is a class. One that returns nothing gives the target. */
    public static Object call(Object target, String name, Object... arguments) throws ReflectiveOperationException {
        Class<?> type = target instanceof Class<?> statics ? statics : target.getClass();
        for (Method method : type.getMethods()) {
            if (method.getName().equals(name) && takes(method, arguments)) {
                return Objects.requireNonNullElse(method.invoke(target, arguments), target);
            }
        }
        throw new NoSuchMethodException(type.getName() + "." + name);
    }

    /** Calls the public constructor that takes these arguments. */
    public static Object create(Class<?> type, Object... arguments) throws ReflectiveOperationException {
        for (Constructor<?> constructor : type.getConstructors()) {
            if (takes(constructor, arguments)) {
                return constructor.newInstance(arguments);
            }
        }
        throw new NoSuchMethodException("new " + type.getName());
    }

    /** The field with this name that a class or its nearest superclass declares, made accessible. */
    public static Field field(Class<?> type, String name) throws NoSuchFieldException {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException notHere) {
            if (type.getSuperclass() == null) {
                throw notHere;
            }
            return field(type.getSuperclass(), name);
        }
    }

    /** The value of an object's field, if it has one by that name that can be read and is not null. */
    public static Optional<Object> read(Object holder, String name) {
        try {
            return Optional.ofNullable(field(holder.getClass(), name).get(holder));
        } catch (ReflectiveOperationException | InaccessibleObjectException absent) {
            return Optional.empty();
        }
    }

    private static boolean takes(Executable executable, Object[] arguments) {
        MethodType boxed = MethodType.methodType(void.class, executable.getParameterTypes())
                .wrap();
        return executable.getParameterCount() == arguments.length
                && IntStream.range(0, arguments.length)
                        .allMatch(i -> boxed.parameterType(i).isInstance(arguments[i]));
    }
}
