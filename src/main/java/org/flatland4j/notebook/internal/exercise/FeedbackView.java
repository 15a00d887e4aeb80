package org.flatland4j.notebook.internal.exercise;

import java.util.List;
import java.util.stream.Collectors;
import org.flatland4j.base.internal.Text;
import org.flatland4j.notebook.internal.Output;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.svg.Markup;

/** The verdicts on an answer. Hints lie folded in each other, so they open one by one with no kernel and no script. */
public record FeedbackView(String exercise, List<Verdict> verdicts, Guidance guidance) implements Displayable {
    private static final int LONGEST_REMARK = 1000;

    /** The number of requirements that are met. */
    public int points() {
        return (int) verdicts.stream().filter(Verdict::isMet).count();
    }

    /** Whether all are met. */
    public boolean isCorrect() {
        return points() == verdicts.size();
    }

    /** kernel-setup/marks.py reads this line. */
    private String headline() {
        return "Exercise " + exercise + ": " + points() + " of " + Text.count(verdicts.size(), "point") + ".";
    }

    private static String line(Verdict verdict) {
        return ((verdict.isMet() ? "✓ " : "✗ ") + verdict.statement() + " "
                        + Text.shorten(String.valueOf(verdict.remark()), LONGEST_REMARK)
                                .replace('\n', ' '))
                .strip();
    }

    @Override
    public String html() {
        String lines = verdicts.stream()
                .map(verdict -> "<div>" + Markup.prose(line(verdict)) + "</div>")
                .collect(Collectors.joining());
        String offer = guidance.solution().isEmpty()
                ? ""
                : folded("Show a solution", Output.whole(guidance.solution()).html());
        for (int nth = guidance.hints().size(); nth > 0 && !isCorrect(); nth--) {
            offer = folded(
                    "Show hint " + nth + " of " + guidance.hints().size(),
                    "<div>" + Markup.prose(guidance.hints().get(nth - 1)) + "</div>" + offer);
        }
        String why = isCorrect() && !guidance.explanation().isEmpty()
                ? "<div style=\"margin-top:6px\">" + Markup.prose(guidance.explanation()) + "</div>"
                : "";
        return "<div class=\"" + Markup.NO_MATH + "\" style=\"max-width:52em;border-left:4px solid "
                + (isCorrect() ? "#009e73" : "#e69f00") + ";padding:2px 8px\"><b>" + Markup.escape(headline()) + "</b>"
                + lines + why + offer + "</div>";
    }

    private static String folded(String label, String html) {
        return "<details style=\"margin-top:6px\"><summary style=\"cursor:pointer;opacity:0.75\">" + label
                + "</summary>" + html + "</details>";
    }

    /** Text cannot fold, so it gives no hint away. */
    @Override
    public String toString() {
        return (headline()
                        + verdicts.stream().map(verdict -> "\n" + line(verdict)).collect(Collectors.joining()) + "\n"
                        + (isCorrect() ? guidance.explanation() : ""))
                .strip();
    }
}
