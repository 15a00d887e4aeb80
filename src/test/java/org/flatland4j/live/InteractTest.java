package org.flatland4j.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.button;
import static org.flatland4j.Flatland.checkbox;
import static org.flatland4j.Flatland.choice;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.interact;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.slider;
import static org.flatland4j.Flatland.train;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.flatland4j.Fixtures;
import org.flatland4j.Interaction;
import org.flatland4j.base.FlatlandException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InteractTest {
    private static JsonNode set(Interaction interaction, Integer... positions) {
        return Page.of(interaction).ask(Map.of("do", "set", "positions", List.of(positions)));
    }

    @Test
    void wholeBoundsGiveWholeNumbersAndASliderStartsInItsMiddle() {
        Interaction squares = interact(slider("n", 1, 9), n -> n * n);
        assertThat(squares.result()).isEqualTo(25);
        assertThat(set(squares, 8).get("html").asText()).contains(">81<");
        assertThat(squares.values()).isEqualTo(Map.of("n", 9));
    }

    @Test
    void aLambdaThatOutlivesItsInterruptIsNotCalledAgainAndLeavesLaterResultsAlone() throws InterruptedException {
        List<Integer> calls = new CopyOnWriteArrayList<>();
        Semaphore begun = new Semaphore(0);
        Semaphore mayEnd = new Semaphore(0);
        Interaction stubborn = interact(slider("n", 0, 9).startingAt(0), n -> {
            calls.add(n);
            if (n == 9 && Collections.frequency(calls, 9) == 1) {
                begun.release();
                mayEnd.acquireUninterruptibly();
            }
            return n;
        });
        Thread givenUp = new Thread(() -> set(stubborn, 9));
        givenUp.start();
        begun.acquire();
        JsonNode meanwhile = Page.of(stubborn).ask(Map.of("do", "look", "revision", 0));
        set(stubborn, 2);
        mayEnd.release();
        givenUp.join();
        assertThat(meanwhile.get("html").asText()).contains("Interrupted.");
        assertThat(calls).containsExactly(0, 9, 2);
        assertThat(stubborn.result()).isEqualTo(2);
    }

    @Test
    void decimalStepsAreExactAndBothEndsCanBeReached() {
        Interaction tenths = interact(slider("x", 0, 0.75, 0.1), x -> x);
        assertThat(IntStream.rangeClosed(0, 8)
                        .mapToObj(at -> set(tenths, at).get("labels").get(0).asText()))
                .containsExactly("0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7", "0.75");
        set(tenths, 3);
        assertThat(tenths.result()).isEqualTo(0.3);
        assertThat(interact(
                                slider("n", Integer.MIN_VALUE, Integer.MAX_VALUE, 1 << 30)
                                        .startingAt(Integer.MAX_VALUE),
                                n -> n)
                        .result())
                .isEqualTo(Integer.MAX_VALUE);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 0.01", "0, 0.05, 0.0005", "-3, 30, 0.2", "0.001, 0.02, 0.0001", "0, 2500, 20"})
    void aDecimalSliderHasRoundSteps(double min, double max, double step) {
        Interaction slid = interact(slider("x", min, max), x -> x);
        set(slid, 1);
        assertThat((Double) slid.result()).isCloseTo(min + step, within(1e-12));
    }

    @Test
    void fourControlsGiveTheirValuesInOrder() {
        Interaction all = interact(
                slider("n", 0, 100, 25).startingAt(75),
                choice("policy", planner(), forward(), random()),
                checkbox("on"),
                button("again"),
                (n, policy, on, clicks) -> n + " " + policy + " " + on + " " + clicks);
        assertThat(all.result()).isEqualTo("75 planner false 0");
        set(all, 1, 2, 1, 7);
        assertThat(all.result()).isEqualTo("25 random true 7");
        assertThat(all).hasToString("n: 25, policy: random, on: yes, again: 7 clicks\n25 random true 7");
    }

    @Test
    void anErrorShowsInPlaceAndTheControlsLiveOn() {
        Interaction lines = interact(slider("columns", 0, 4), n -> grid(1, n));
        assertThat(set(lines, 0).get("html").asText())
                .contains("Error:", "0 columns")
                .doesNotContain("<img");
        assertThatThrownBy(lines::result).isInstanceOf(FlatlandException.class).hasMessageContaining("columns: 0");
        assertThat(set(lines, 3).get("html").asText()).contains("<img").doesNotContain("Error");
    }

    @Test
    void warningsShowWithTheirResultAndAListShowsItemByItem() {
        Interaction due = interact(
                slider("due", 1, 20),
                step -> List.of(
                        "<b>",
                        Fixtures.line(9).spawn(train().from(0, 1).to(0, 7).arriveBy(step))));
        assertThat(set(due, 0).get("html").asText()).contains("cannot arrive by step 1", "&lt;b&gt;", "<img");
        assertThat(set(due, 19).get("html").asText()).doesNotContain("Warning");
    }

    @Test
    void theStillPictureOfAnExplorerRunsNoScript() {
        Interaction explored =
                interact(checkbox("x"), x -> dataset("ring").run(forward()).explore());
        assertThat(set(explored, 1).get("html").asText()).contains("<script");
        assertThat(explored.html()).contains("<img", "x: yes").doesNotContain("<script");
        assertThat(explored.stillPicture()).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'do':'set','positions':[9]}",
                "{'do':'set','positions':[-1]}",
                "{'do':'set','positions':[1,1]}",
                "{'do':'set','positions':['1']}",
                "{'do':'set','positions':[1.5]}",
                "{'do':'set'}",
                "{'do':'eval'}",
                "{}",
                "[]"
            })
    void aBadRequestChangesNothing(String request) {
        Interaction squares = interact(slider("n", 1, 9), n -> n * n);
        assertThatThrownBy(() -> Page.of(squares).ask(request)).isInstanceOf(FlatlandException.class);
        assertThat(squares.result()).isEqualTo(25);
    }

    @Test
    void badControlsAreRefusedByName() {
        assertThatThrownBy(() -> slider("n", 5, 5)).hasMessageContaining("\"n\" cannot go from 5 to 5");
        assertThatThrownBy(() -> slider("n", 0, Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> slider("n", 0, 9, 0)).hasMessageContaining("in steps of 0");
        assertThatThrownBy(() -> slider("n", 0, 1, 1e-12)).hasMessageContaining("larger step");
        assertThatThrownBy(() -> slider("n", 0, 10, 5).startingAt(4)).hasMessageContaining("0, 5, 10");
        assertThatThrownBy(() -> choice("c", List.of())).hasMessageContaining("0 options");
        assertThatThrownBy(() -> interact(checkbox("a"), button("a"), (a, b) -> a))
                .hasMessageContaining("Two controls");
    }

    @Test
    void closingFreesTheResult() {
        List<WeakReference<Object>> results = new ArrayList<>();
        Interaction large = interact(checkbox("x"), x -> {
            Object result = new ArrayList<>(List.of("result"));
            results.add(new WeakReference<>(result));
            return result;
        });
        System.gc();
        assertThat(results.get(0).get()).isNotNull();
        large.close();
        System.gc();
        assertThat(results.get(0).get()).isNull();
        assertThat(large.result()).hasToString("[result]");
    }
}
