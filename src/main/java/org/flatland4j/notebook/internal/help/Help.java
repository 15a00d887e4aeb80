package org.flatland4j.notebook.internal.help;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.Displayable;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/** Finds the page of help for an object, a type or a word. */
public final class Help {
    private static final int MOST_MATCHES = 60;
    private static final Bundle.Example NO_EXAMPLE = new Bundle.Example("", "");
    private static final Map<Class<?>, TypeDoc> READ = new ConcurrentHashMap<>();

    private Help() {}

    /** The page for a word, a class, or the class of any other object. */
    public static Displayable about(@Nullable Object topic) {
        if (topic == null) {
            throw new FlatlandException(
                    "There is no help for null.", "Give an object, a class or a word, such as help(\"track\").");
        }
        return topic instanceof String word
                ? aboutWord(word.strip())
                : aboutType(topic instanceof Class<?> type ? type : topic.getClass());
    }

    private static TypeDoc docOf(Class<?> type) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new FlatlandException(
                    "help() reads the Javadoc with Java's compiler, and this Java has none.",
                    "Run on a JDK, or read the manual in docs/.");
        }
        return READ.computeIfAbsent(type, key -> JavadocReader.read(compiler, key));
    }

    private static Stream<Class<?>> withSupertypes(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .flatMap(Help::withSupertypes));
    }

    private static HelpPage aboutType(Class<?> type) {
        List<TypeDoc> docs = withSupertypes(type)
                .distinct()
                .filter(Bundle.types()::contains)
                .map(Help::docOf)
                .toList();
        if (docs.isEmpty()) {
            return aboutForeignType(type);
        }
        TypeDoc own = docs.get(0);
        Map<String, TypeDoc.Member> members = new LinkedHashMap<>();
        docs.forEach(doc -> doc.members().forEach(member -> members.putIfAbsent(member.signature(), member)));
        List<TypeDoc.Member> sorted = members.values().stream()
                .sorted(Comparator.comparing(TypeDoc.Member::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
        Bundle.Example example = own.example().isEmpty()
                ? fromManual("\\b" + own.name() + "\\b")
                : new Bundle.Example(own.example(), "");
        return new HelpPage(own.name() + ".", own.description(), example, sorted);
    }

    /** Another library's Javadoc is not at hand, but the names of its methods are. */
    private static HelpPage aboutForeignType(Class<?> type) {
        List<TypeDoc.Member> methods = Arrays.stream(type.getMethods())
                .filter(method -> method.getDeclaringClass() != Object.class && !method.isBridge())
                .map(method -> new TypeDoc.Member(
                        method.getName(),
                        method.getName()
                                + Arrays.stream(method.getParameterTypes())
                                        .map(Class::getSimpleName)
                                        .collect(Collectors.joining(", ", "(", ")")),
                        "Gives `" + method.getReturnType().getSimpleName() + "`.",
                        ""))
                .distinct()
                .sorted(Comparator.comparing(TypeDoc.Member::signature).thenComparing(TypeDoc.Member::description))
                .toList();
        boolean isTable = Table.class.isAssignableFrom(type);
        String advice = isTable
                ? "A table of the library Tablesaw. Its guide is at https://jtablesaw.github.io/tablesaw, and docs/frames.md explains our columns."
                : Chart.class.isAssignableFrom(type)
                        ? "A chart of the library XChart. `getStyler()` changes its look, and `save(chart, file)` writes it."
                        : "`" + type.getTypeName()
                                + "` is not a type of Flatland4J, so only the names of its methods are known here.";
        return new HelpPage(
                type.getSimpleName() + ".",
                advice,
                isTable
                        ? fromManual("\\.where\\(.*Column\\(")
                        : Chart.class.isAssignableFrom(type) ? fromManual("getStyler") : NO_EXAMPLE,
                methods);
    }

    private static HelpPage aboutWord(String given) {
        String word = given.replaceAll("\\(.*\\)$", "").replaceAll("^\\w*\\.(?=\\w+$)", "");
        List<Class<?>> types = Bundle.types();
        Optional<Class<?>> type =
                types.stream().filter(each -> each.getSimpleName().equals(word)).findFirst();
        if (type.isPresent()) {
            return aboutType(type.get());
        }
        List<TypeDoc.Member> all = types.stream()
                .map(Help::docOf)
                .flatMap(doc -> doc.members().stream()
                        .map(member -> new TypeDoc.Member(
                                member.name(),
                                doc.name() + "." + member.signature(),
                                member.description(),
                                member.example())))
                .toList();
        List<TypeDoc.Member> named = all.stream()
                .filter(member -> member.name().equalsIgnoreCase(word))
                .toList();
        if (!named.isEmpty()) {
            Bundle.Example example = named.stream()
                    .map(TypeDoc.Member::example)
                    .filter(code -> !code.isEmpty())
                    .findFirst()
                    .map(code -> new Bundle.Example(code, ""))
                    .orElseGet(() -> fromManual("\\b" + named.get(0).name() + "[(,)]"));
            return new HelpPage(named.get(0).name() + ".", "", example, named);
        }
        String sought = word.toLowerCase(Locale.ROOT);
        List<TypeDoc.Member> found = Stream.concat(
                        all.stream().filter(member -> member.signature()
                                .toLowerCase(Locale.ROOT)
                                .contains(sought)),
                        all.stream().filter(member -> member.description()
                                .toLowerCase(Locale.ROOT)
                                .contains(sought)))
                .distinct()
                .toList();
        if (found.isEmpty() || sought.isEmpty()) {
            throw new FlatlandException(
                    "No method or type of Flatland4J mentions " + Text.quote(given) + ".",
                    Text.didYouMean(
                                    word,
                                    all.stream()
                                            .map(TypeDoc.Member::name)
                                            .distinct()
                                            .toList())
                            .orElse("Try another word, or help() for where to begin."));
        }
        return new HelpPage(
                Text.quote(word),
                "is in the name or the description of " + Text.count(found.size(), "member")
                        + (found.size() > MOST_MATCHES ? ". These are the first " + MOST_MATCHES + "." : "."),
                NO_EXAMPLE,
                found.stream().limit(MOST_MATCHES).toList());
    }

    /** The shortest example in which a regular expression is found. */
    private static Bundle.Example fromManual(String expression) {
        Pattern sought = Pattern.compile(expression);
        return Bundle.examples().stream()
                .filter(example -> sought.matcher(example.code()).find())
                .min(Comparator.comparingInt(example -> example.code().length()))
                .orElse(NO_EXAMPLE);
    }
}
