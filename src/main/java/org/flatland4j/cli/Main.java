package org.flatland4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Memory;
import picocli.CommandLine;

/** The entry point of the runnable jar. */
@CommandLine.Command(
        name = "flatland4j",
        description = "The Flatland railway simulator. Each command prints one line of JSON.",
        subcommands = {
            RunCommand.class,
            InfoCommand.class,
            ConvertCommand.class,
            GenerateCommand.class,
            BenchmarkCommand.class,
            StudyCommand.class,
            ReplayCommand.class,
            FitCommand.class
        })
public final class Main {
    static final String POLICIES = "forward, random, shortest-path, all-stops, avoid-deadlocks, planner or signalling.";
    static final int DONE = 0;
    static final int DIFFERS = 1;
    static final int BAD_INPUT = 2;

    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @CommandLine.Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    private Main() {}

    /** Runs a command. The exit status is 0 when done, 1 if a replay differs, and 2 for bad input or any other failure. */
    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        int status = execute(
                new PrintWriter(System.out, true, UTF_8),
                new PrintWriter(System.err, true, Charset.defaultCharset()),
                arguments);
        // A cluster manager may take any exit of the driver for a failure.
        if (status != DONE) {
            System.exit(status);
        }
    }

    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return parseAndRun(out, err, arguments);
        } catch (Error failure) {
            return report(failure, err);
        }
    }

    /** No failure may exit with 1, which scripts take for a replay that differs. */
    private static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof FlatlandException) {
            err.println(failure.getMessage());
        } else if (Memory.ranOutIn(failure)) {
            err.println(Memory.exhausted().getMessage());
        } else {
            failure.printStackTrace(err);
        }
        return BAD_INPUT;
    }

    private static int parseAndRun(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine commands = new CommandLine(new Main());
        commands.getCommandSpec()
                .version("Flatland4J " + Main.class.getPackage().getImplementationVersion());
        return commands.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, given) -> {
                    err.println(mistake.getMessage());
                    err.println("Usage: "
                            + mistake.getCommandLine().getHelp().synopsis(0).strip());
                    return BAD_INPUT;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err))
                .execute(arguments);
    }
}
