package org.flatland4j.spark.internal;

import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.Future;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Reflection;
import org.flatland4j.base.internal.Text;

/** The few calls that we make of Spark's Java API, by reflection, so that nobody has to download it to build or use the rest. */
final class Spark implements AutoCloseable {
    private final Object context;
    private final boolean ownsContext;
    private final Object broadcast;

    /** Joins the running context, or starts one with the settings of spark-submit, and sends the parcel to the workers. */
    Spark(SerializedStudy serialized) {
        ownsContext = !isRunning();
        if (ownsContext && !SparkWorkers.isSubmitted()) {
            throw new FlatlandException(
                    "Spark is not running, and nothing names its master.",
                    "Start the program with spark-submit --master URL, or create a JavaSparkContext first.");
        }
        context =
                call(type("api.java.JavaSparkContext"), "fromSparkContext", call(type("SparkContext"), "getOrCreate"));
        broadcast = call(context, "broadcast", serialized);
    }

    /** Through a handle, because listing the methods of SparkEnv asks for classes that Spark does not bring. */
    private static boolean isRunning() {
        Class<?> environment = type("SparkEnv");
        try {
            return MethodHandles.publicLookup()
                            .findStatic(environment, "get", MethodType.methodType(environment))
                            .invoke()
                    != null;
        } catch (Throwable e) {
            throw failure(e);
        }
    }

    /** How many tasks the cluster can run at once now. */
    int cores() {
        return (Integer) call(context, "defaultParallelism");
    }

    /** Starts a task for each array of episodes. Spark runs a lost task again, and keeps one result of each. */
    Future<?> submit(List<int[]> tasks) {
        Class<?> function = type("api.java.function.Function");
        Object work =
                Proxy.newProxyInstance(Spark.class.getClassLoader(), new Class<?>[] {function}, new Task(broadcast));
        return (Future<?>) call(call(call(context, "parallelize", tasks, tasks.size()), "map", work), "collectAsync");
    }

    private record Task(Object broadcast) implements InvocationHandler, Serializable {
        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) throws ReflectiveOperationException {
            return method.getDeclaringClass() == Object.class
                    ? method.invoke(this, arguments)
                    : ((SerializedStudy) Reflection.call(broadcast, "value")).run((int[]) arguments[0]);
        }
    }

    @Override
    public void close() {
        if (ownsContext) {
            call(context, "stop");
        } else {
            call(broadcast, "unpersist");
        }
    }

    private static Class<?> type(String name) {
        try {
            return Class.forName("org.apache.spark." + name);
        } catch (ClassNotFoundException e) {
            throw new FlatlandException(
                    "Spark is not on the class path.",
                    "Start the program with spark-submit, which pip install pyspark brings, or leave out onSpark().",
                    e);
        }
    }

    private static Object call(Object target, String name, Object... arguments) {
        try {
            return Reflection.call(target, name, arguments);
        } catch (ReflectiveOperationException e) {
            throw failure(e);
        }
    }

    /** The deepest cause, unless one on the way is ours and says it better. */
    static FlatlandException failure(Throwable thrown) {
        Throwable cause = thrown;
        while (!(cause instanceof FlatlandException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause instanceof FlatlandException known
                ? known
                : new FlatlandException(
                        "Spark could not run the study: "
                                + Text.shorten(
                                        cause.toString().lines().findFirst().orElse(""), 500),
                        "See Spark's log, and check that the workers have Java 17 or later and all jars. The finished rows are kept: run it again to go on.",
                        thrown);
    }
}
