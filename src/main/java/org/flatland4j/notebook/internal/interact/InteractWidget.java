package org.flatland4j.notebook.internal.interact;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.UserCode;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.notebook.internal.Output;
import org.flatland4j.notebook.internal.widget.Widget;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.jspecify.annotations.Nullable;

/** Some controls, and what a lambda makes of their values. */
public final class InteractWidget implements Widget {
    private record Shown(String kind, String name, int last, List<String> options) {}

    /** What live/interact.js gets. The controls come only at first, and the HTML only if the page's is out of date. */
    private record State(
            long revision,
            @Nullable List<Shown> controls,
            List<Integer> positions,
            List<String> labels,
            @Nullable String html) {}

    private final List<ControlSpec<?>> controls;
    private final Function<List<Integer>, ? extends @Nullable Object> lambda;
    private List<Integer> positions;
    private @Nullable Outcome outcome;
    private @Nullable List<Output> parts;
    private long revision;

    /** Calls the lambda once. It gets the position of each control. */
    public InteractWidget(List<ControlSpec<?>> controls, Function<List<Integer>, ? extends @Nullable Object> lambda) {
        Set<String> names = new HashSet<>();
        for (ControlSpec<?> control : controls) {
            if (!names.add(control.name())) {
                throw new FlatlandException(
                        "Two controls are called " + Text.quote(control.name()) + ".", "Give each a name of its own.");
            }
        }
        this.controls = controls;
        this.lambda = lambda;
        positions = controls.stream().map(ControlSpec::start).toList();
        if (outcome().failure().orElse(null) instanceof CancellationException interrupt) {
            throw interrupt;
        }
    }

    /** The value of each control, by its name. */
    public Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        for (int nth = 0; nth < controls.size(); nth++) {
            values.put(controls.get(nth).name(), controls.get(nth).value().apply(positions.get(nth)));
        }
        return Collections.unmodifiableMap(values);
    }

    /** What the lambda returned for these values. If it failed, so does this. */
    public @Nullable Object result() {
        Outcome last = outcome();
        if (last.failure().isPresent()) {
            throw UserCode.failed(
                    "The lambda failed for " + settings(),
                    last.failure().get(),
                    "Move a control, or correct the lambda.");
        }
        return last.result();
    }

    private Outcome outcome() {
        if (outcome != null) {
            return outcome;
        }
        // Only a lambda that outlives its interrupt lets others see this. They must not start the same work again.
        outcome = Outcome.interrupted();
        parts = null;
        long asked = revision;
        List<Integer> values = positions;
        Outcome fresh = Outcome.of(() -> lambda.apply(values));
        // Nor must it replace the result of later values.
        if (asked == revision) {
            outcome = fresh;
            parts = null;
        }
        return fresh;
    }

    private List<Output> parts() {
        long asked = revision;
        Outcome last = outcome();
        if (asked != revision) {
            return last.parts();
        }
        if (parts == null) {
            parts = last.parts();
        }
        return parts;
    }

    @Override
    public String module() {
        return "live/interact.js";
    }

    @Override
    public List<String> styleSheets() {
        return List.of("views.css", "live/live.css");
    }

    @Override
    public Object answer(Value request) {
        switch (request.get("do").asText()) {
            case "open" -> {
                return state(controls.stream().map(InteractWidget::shown).toList(), true);
            }
            case "look" -> {
                return state(null, request.get("revision").asInt() != revision);
            }
            case "set" -> {
                Value wanted = request.get("positions");
                if (wanted.size() != controls.size()) {
                    throw wanted.expected(Text.count(controls.size(), "position"));
                }
                positions = IntStream.range(0, controls.size())
                        .mapToObj(nth ->
                                wanted.at(nth).asIntIn(0, controls.get(nth).last()))
                        .toList();
                outcome = null;
                revision++;
                return state(null, true);
            }
            default -> throw request.get("do").expected("open, look or set");
        }
    }

    private static Shown shown(ControlSpec<?> control) {
        List<String> options = control.kind() == ControlSpec.Kind.CHOICE
                ? IntStream.rangeClosed(0, control.last())
                        .mapToObj(control.label())
                        .toList()
                : List.of();
        return new Shown(Text.words(control.kind()), control.name(), control.last(), options);
    }

    private State state(@Nullable List<Shown> shown, boolean withHtml) {
        return new State(revision, shown, positions, labels(), withHtml ? join(parts(), Output::html) : null);
    }

    private List<String> labels() {
        return IntStream.range(0, controls.size())
                .mapToObj(nth -> controls.get(nth).label().apply(positions.get(nth)))
                .toList();
    }

    private String settings() {
        List<String> labels = labels();
        return IntStream.range(0, controls.size())
                .mapToObj(nth -> controls.get(nth).name() + ": " + labels.get(nth))
                .collect(Collectors.joining(", "));
    }

    private static String join(List<Output> parts, Function<Output, String> html) {
        return parts.stream().map(part -> "<div>" + html.apply(part) + "</div>").collect(Collectors.joining());
    }

    @Override
    public long revision() {
        return revision;
    }

    @Override
    public Displayable still() {
        List<Output> all = Stream.concat(Stream.of(Output.text(settings())), parts().stream())
                .toList();
        // An explorer or a player would run unseen behind the live one.
        return new Output(
                join(all, part -> part.stillPicture()
                        .filter(picture -> part.html().contains("<script"))
                        .map(Picture::html)
                        .orElse(part.html())),
                all.stream().map(Output::text).collect(Collectors.joining("\n")),
                all.stream().flatMap(part -> part.stillPicture().stream()).findFirst());
    }

    @Override
    public void release() {
        outcome = null;
        parts = null;
    }
}
