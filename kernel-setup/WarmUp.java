import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import jdk.jshell.JShell;

/** Does what a kernel does for its first cells, so that Java can note which classes to keep ready. */
final class WarmUp {
    private static final List<String> CELLS = List.of(
            "var line = grid(2, 6).track(at(0, 0), at(0, 5)).spawn(train(\"IC\").from(0, 1).to(0, 4));",
            "line.html() + org.flatland4j.render.internal.image.Pixels.smallPng(line.map().drawing())",
            "var episode = line.run(planner());",
            "episode.html() + episode.steps() + episode.play().html()");

    private WarmUp() {}

    public static void main(String[] arguments) throws IOException {
        List<String> snippets = new ArrayList<>(Files.readAllLines(Path.of(arguments[0])));
        snippets.addAll(CELLS);
        for (int i = 1; i < arguments.length; i++) {
            loadClasses(arguments[i]);
        }
        try (JShell shell = JShell.builder().executionEngine("local").build()) {
            for (String snippet : snippets) {
                shell.eval(shell.sourceCodeAnalysis().analyzeCompletion(snippet).source());
            }
        }
    }

    /** The kernel cannot run without Jupyter, so its classes are only loaded. */
    private static void loadClasses(String jar) throws IOException {
        try (JarFile file = new JarFile(jar)) {
            file.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")).forEach(name -> {
                try {
                    Class.forName(name.replace('/', '.').replaceAll("\\.class$", ""), false, WarmUp.class.getClassLoader());
                } catch (ClassNotFoundException | LinkageError unusable) {
                    // It needs a library that the kernel does not bring, so the kernel does not use it either.
                }
            });
        }
    }
}
