package org.flatland4j.notebook.internal.help;

import java.util.List;
import java.util.stream.Collectors;
import org.flatland4j.notebook.internal.Output;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.svg.Markup;

/** A title, a description, an example, and a list of members that scrolls if it is long. */
record HelpPage(String title, String description, Bundle.Example example, List<TypeDoc.Member> members)
        implements Displayable {
    private static final String CELL = "<td style=\"text-align:left;vertical-align:top;white-space:normal\">";

    private String exampleTitle() {
        return example.page().isEmpty() ? "Example:" : "Example from " + example.page() + ":";
    }

    @Override
    public String html() {
        String rows = members.stream()
                .map(member -> "<tr>" + CELL + signature(member) + "</td>" + CELL + Markup.prose(member.description())
                        + "</td></tr>")
                .collect(Collectors.joining());
        return "<div class=\"" + Markup.NO_MATH + "\" style=\"max-width:64em\"><p><b>" + Markup.escape(title) + "</b> "
                + Markup.prose(description) + "</p>"
                + (example.code().isEmpty()
                        ? ""
                        : Markup.note(exampleTitle()) + "<div style=\"margin:4px 0 10px 1em\">"
                                + Output.whole(example.code()).html() + "</div>")
                + "<div tabindex=\"0\" style=\"max-height:24em;overflow:auto\"><table style=\"margin:0;width:100%;table-layout:auto\">"
                + rows + "</table></div></div>";
    }

    private static String signature(TypeDoc.Member member) {
        int open = (member.signature() + "(").indexOf('(');
        return "<b>" + Markup.escape(member.signature().substring(0, open)) + "</b>"
                + Markup.escape(member.signature().substring(open));
    }

    @Override
    public String toString() {
        return title + " " + description
                + (example.code().isEmpty()
                        ? ""
                        : "\n" + exampleTitle() + "\n"
                                + example.code().indent(4).stripTrailing())
                + members.stream()
                        .map(member -> ("\n" + member.signature() + "  " + member.description()).stripTrailing())
                        .collect(Collectors.joining());
    }
}
