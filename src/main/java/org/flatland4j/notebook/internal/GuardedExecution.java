package org.flatland4j.notebook.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.spi.ExecutionControl;
import org.flatland4j.base.internal.Memory;

/**
 * Stands between JShell and a kernel's own execution engine.
 *
 * <p>JShell copies every import into the class that holds a variable. An import with a line break in it, or a comment
 * above it, moves that class's lines, so JShell asks to redefine the class. The kernels cannot, and JShell then makes a
 * new class, in which the variable is null. Here such a request is granted by leaving the class as it is.
 */
final class GuardedExecution implements ExecutionControl {
    private static final Pattern SNIPPET_CLASS = Pattern.compile("REPL/\\$JShell\\$\\d+[A-Z]*");

    /** How many snippets have begun to run. */
    static final AtomicLong SNIPPETS = new AtomicLong();

    private final ExecutionControl engine;
    private final Runnable beforeRunning;
    private final Map<String, byte[]> loaded = new ConcurrentHashMap<>();

    GuardedExecution(ExecutionControl engine, Runnable beforeRunning) {
        this.engine = engine;
        this.beforeRunning = beforeRunning;
    }

    /** The classes of other snippets that a snippet's class refers to. */
    Set<String> classesUsedBy(String className) {
        return SNIPPET_CLASS
                .matcher(new String(loaded.getOrDefault(className, new byte[0]), StandardCharsets.ISO_8859_1))
                .results()
                .map(found -> found.group().replace('/', '.'))
                .collect(Collectors.toSet());
    }

    @Override
    public void load(ClassBytecodes[] classes)
            throws ClassInstallException, NotImplementedException, EngineTerminationException {
        engine.load(classes);
        Arrays.stream(classes).forEach(each -> loaded.put(each.name(), each.bytecodes()));
    }

    @Override
    public void redefine(ClassBytecodes[] classes)
            throws ClassInstallException, NotImplementedException, EngineTerminationException {
        if (!Arrays.stream(classes).allMatch(this::hasOnlyMoved)) {
            Arrays.stream(classes).forEach(each -> loaded.remove(each.name()));
            engine.redefine(classes);
        }
    }

    private boolean hasOnlyMoved(ClassBytecodes changed) {
        byte[] before = loaded.get(changed.name());
        return before != null && ClassFiles.sameButForLines(before, changed.bytecodes());
    }

    /** Runs a snippet. If the memory runs out in it, the error says what to do. */
    @Override
    public String invoke(String className, String method)
            throws RunException, EngineTerminationException, InternalException {
        SNIPPETS.incrementAndGet();
        beforeRunning.run();
        try {
            return engine.invoke(className, method);
        } catch (UserException failure) {
            if (!failure.causeExceptionClass().equals(OutOfMemoryError.class.getName())) {
                throw failure;
            }
            throw new UserException(
                    failure.getMessage() + ". " + Memory.exhausted().getMessage(),
                    failure.causeExceptionClass(),
                    Arrays.stream(failure.getStackTrace())
                            .filter(frame -> frame.getClassName().startsWith("REPL."))
                            .toArray(StackTraceElement[]::new));
        }
    }

    @Override
    public String varValue(String className, String variable)
            throws RunException, EngineTerminationException, InternalException {
        return engine.varValue(className, variable);
    }

    @Override
    public void addToClasspath(String path) throws EngineTerminationException, InternalException {
        engine.addToClasspath(path);
    }

    @Override
    public void stop() throws EngineTerminationException, InternalException {
        engine.stop();
    }

    @Override
    public Object extensionCommand(String command, Object argument)
            throws RunException, EngineTerminationException, InternalException {
        return engine.extensionCommand(command, argument);
    }

    @Override
    public void close() {
        engine.close();
    }
}
