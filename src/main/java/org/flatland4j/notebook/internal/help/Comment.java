package org.flatland4j.notebook.internal.help;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.EndElementTree;
import com.sun.source.doctree.EntityTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.StartElementTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.doctree.ThrowsTree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A Javadoc comment as sentences with code between backticks, its first example, and what it says of each parameter. */
record Comment(String text, String example, Map<String, String> parameters) {
    static Comment of(@Nullable DocCommentTree comment) {
        if (comment == null) {
            return new Comment("", "", Map.of());
        }
        StringBuilder text = new StringBuilder();
        String example = "";
        boolean isInExample = false;
        for (DocTree part : comment.getFullBody()) {
            if (part instanceof StartElementTree start && start.getName().contentEquals("pre")) {
                isInExample = true;
            } else if (part instanceof EndElementTree end && end.getName().contentEquals("pre")) {
                isInExample = false;
            } else if (!isInExample) {
                text.append(words(part));
            } else if (part instanceof LiteralTree code && example.isEmpty()) {
                example = code.getBody().getBody().stripTrailing().stripIndent().strip();
            }
        }
        Map<String, String> parameters = new HashMap<>();
        for (DocTree tag : comment.getBlockTags()) {
            if (tag instanceof ThrowsTree refusal) {
                text.append(" It throws an error ")
                        .append(words(refusal.getDescription()).replaceAll("\\.$", ""))
                        .append('.');
            } else if (tag instanceof ParamTree parameter) {
                parameters.put(parameter.getName().toString(), words(parameter.getDescription()));
            }
        }
        return new Comment(oneLine(text.toString()), example, parameters);
    }

    private static String words(List<? extends DocTree> parts) {
        return oneLine(parts.stream().map(Comment::words).collect(Collectors.joining()));
    }

    private static String words(DocTree part) {
        if (part instanceof TextTree plain) {
            return plain.getBody();
        }
        if (part instanceof LiteralTree code) {
            return "`" + code.getBody().getBody() + "`";
        }
        if (part instanceof LinkTree link) {
            return link.getLabel().isEmpty()
                    ? "`"
                            + link.getReference()
                                    .getSignature()
                                    .replaceAll("^#|org\\.flatland4j(\\.[a-z]+)?\\.", "")
                                    .replace('#', '.')
                            + "`"
                    : words(link.getLabel());
        }
        return part instanceof EntityTree entity
                ? Map.of("lt", "<", "gt", ">", "amp", "&")
                        .getOrDefault(entity.getName().toString(), " ")
                : " ";
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\s+", " ").strip();
    }
}
