package org.flatland4j.notebook.internal.help;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import org.flatland4j.base.internal.Internal;

/** Reads a type's Javadoc from its source, with the JDK's own parser. */
final class JavadocReader {
    private static final Set<String> PLUMBING =
            Set.of("html", "stillPicture", "toString", "equals", "hashCode", "<init>", "main");

    private final DocTrees trees;

    private JavadocReader(DocTrees trees) {
        this.trees = trees;
    }

    static TypeDoc read(JavaCompiler compiler, Class<?> type) {
        JavaFileObject source =
                new SimpleJavaFileObject(
                        URI.create("string:///" + type.getNestHost().getSimpleName() + ".java"),
                        JavaFileObject.Kind.SOURCE) {
                    @Override
                    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                        return Bundle.sourceOf(type);
                    }
                };
        JavacTask task = (JavacTask)
                compiler.getTask(null, null, diagnostic -> {}, List.of("-proc:none"), null, List.of(source));
        try {
            CompilationUnitTree file = task.parse().iterator().next();
            TreePath path = child(new TreePath(file), file.getTypeDecls(), type.getNestHost());
            if (type.isMemberClass()) {
                path = child(path, ((ClassTree) path.getLeaf()).getMembers(), type);
            }
            return new JavadocReader(DocTrees.instance(task)).describe(path, type);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static TreePath child(TreePath parent, List<? extends Tree> declared, Class<?> type) {
        return new TreePath(
                parent,
                declared.stream()
                        .filter(each -> each instanceof ClassTree named
                                && named.getSimpleName().contentEquals(type.getSimpleName()))
                        .findFirst()
                        .orElseThrow());
    }

    private TypeDoc describe(TreePath path, Class<?> type) {
        Comment own = Comment.of(trees.getDocCommentTree(path));
        List<TypeDoc.Member> members = new ArrayList<>();
        for (RecordComponent component : type.isRecord() ? type.getRecordComponents() : new RecordComponent[0]) {
            if (!component.getAccessor().isAnnotationPresent(Internal.class)) {
                members.add(new TypeDoc.Member(
                        component.getName(),
                        component.getName() + "()",
                        sentence(own.parameters().getOrDefault(component.getName(), "")),
                        ""));
            }
        }
        for (Tree member : ((ClassTree) path.getLeaf()).getMembers()) {
            Comment comment = Comment.of(trees.getDocCommentTree(new TreePath(path, member)));
            if (member instanceof MethodTree method
                    && isForUsers(method.getModifiers(), type)
                    && !PLUMBING.contains(method.getName().toString())
                    && !comment.text().isEmpty()) {
                String parameters = method.getParameters().stream()
                        .map(parameter -> parameter.toString().replaceAll("@\\w+(\\(\\))?\\s*", ""))
                        .collect(Collectors.joining(", ", "(", ")"));
                members.add(new TypeDoc.Member(
                        method.getName().toString(), method.getName() + parameters, comment.text(), comment.example()));
            } else if (member instanceof VariableTree field && isForUsers(field.getModifiers(), type)) {
                members.add(new TypeDoc.Member(
                        field.getName().toString(), field.getName().toString(), comment.text(), comment.example()));
            }
        }
        return new TypeDoc(type.getSimpleName(), own.text(), own.example(), members);
    }

    private static String sentence(String phrase) {
        String words = phrase.replaceAll(" \\(since [\\d.]+\\)|\\.$", "");
        return words.isEmpty() ? "" : Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
    }

    private static boolean isForUsers(ModifiersTree modifiers, Class<?> type) {
        return (modifiers.getFlags().contains(Modifier.PUBLIC)
                        || (type.isInterface() && !modifiers.getFlags().contains(Modifier.PRIVATE)))
                && modifiers.getAnnotations().stream()
                        .noneMatch(mark -> mark.getAnnotationType().toString().equals(Internal.class.getSimpleName()));
    }
}
