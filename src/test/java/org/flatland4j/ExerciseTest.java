package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.exercise;

import org.flatland4j.base.FlatlandException;
import org.junit.jupiter.api.Test;

class ExerciseTest {
    private static final Exercise<Integer> STATES = exercise("States", Integer.class)
            .require("It is odd.", count -> count % 2 == 1)
            .require(
                    "It is right.",
                    count -> count == 7,
                    count -> count + " is " + (count < 7 ? "too few." : "too many."))
            .hint("First hint")
            .hint("Second hint")
            .solution("int count = 7;")
            .explanation("The lesson");

    @Test
    void eachRequirementGetsAVerdictAboutThisAnswer() {
        assertThat(STATES.check(5))
                .hasToString("Exercise States: 1 of 2 points.\n✓ It is odd.\n✗ It is right. 5 is too few.");
        assertThat(STATES.check(8).points()).isZero();
        assertThat(STATES.check(5).isCorrect()).isFalse();
        assertThat(STATES.check(7).isCorrect()).isTrue();
    }

    @Test
    void eachHintIsFoldedInTheOneBeforeAndTheSolutionInTheLast() {
        String html = STATES.check(5).html();
        assertThat(html.substring(0, html.indexOf("</details>")))
                .containsSubsequence("<details", "First hint", "<details", "Second hint", "<details", "int count = 7;");
        assertThat(html).doesNotContain(" open", "The lesson");
        assertThat(STATES.toString()).contains("It is odd.").doesNotContain("hint", "7");
    }

    @Test
    void aRightAnswerGetsTheExplanationAndNoHints() {
        assertThat(STATES.check(7).html())
                .contains("The lesson", "Show a solution")
                .doesNotContain("hint");
    }

    @Test
    void anAnswerThatCannotBeCheckedLosesOnlyThatPoint() {
        Feedback feedback = exercise("Trains", Scenario.class)
                .require("It has a Ghost.", line -> line.train("Ghost").speed() > 0)
                .require("It is sound.", line -> line.check().isConsistent())
                .check(dataset("ring"));
        assertThat(feedback.points()).isEqualTo(1);
        assertThat(feedback.toString()).contains("It could not be checked", "\"Ghost\"");
        assertThat(STATES.check(null).toString()).contains("0 of 2", "There is no answer yet.");
    }

    @Test
    void aTeachersTextStaysText() {
        String tag = "<script>";
        Exercise<Boolean> marked = exercise(tag, Boolean.class)
                .require(tag, answer -> answer, answer -> "`" + tag + "`")
                .hint(tag)
                .solution(tag)
                .explanation(tag);
        assertThat(marked.check(false).html() + marked.check(true).html())
                .doesNotContain(tag)
                .contains("&lt;script");
    }

    @Test
    void anExerciseNeedsANameAndARequirement() {
        assertThatThrownBy(() -> exercise("Two\nlines", Integer.class))
                .isInstanceOf(FlatlandException.class)
                .hasMessageContaining("one line");
        assertThatThrownBy(() -> exercise("Empty", Integer.class).check(1)).hasMessageContaining("no requirement");
    }
}
