package org.flatland4j.notebook.internal.desk;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.notebook.internal.Output;
import org.flatland4j.notebook.internal.widget.Widget;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.explorer.LiveScenes;
import org.flatland4j.render.internal.explorer.Scene;
import org.flatland4j.render.internal.map.EpisodeMaps;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.signalling.internal.SignalDispatcher;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/** A desk's answers to its page. The file live/desk-data.js describes what goes in and out. */
public final class DeskWidget implements Widget {
    private static final int MOST_STEPS_AT_ONCE = 100;
    private static final int MOST_CHANGES_LISTED = 50;

    private record Opening(
            Scene scene, List<Integer> track, String policy, List<String> kinds, Set<Action> actions, Update update) {}

    private record Order(
            int train, String kind, String text, @Nullable Action action) {}

    @SuppressWarnings("ArrayRecordComponent") // It is only written out.
    private record Update(
            long revision,
            long history,
            LiveScenes.Steps steps,
            boolean over,
            boolean canUndo,
            List<Result> results,
            List<Order> orders,
            List<Scene.Event> decisions,
            List<Cell> switches,
            int[] unadded) {}

    private record Preview(String text, List<Forecast.Arrival> changes, int changed, Result without, Result with) {}

    /** The shift that the page works. */
    public final Shift shift;

    /** What is told of that shift. */
    public final Reports reports;

    private final Supplier<String> variable;
    private final LiveScenes scenes = new LiveScenes();

    /** The supplier gives the name by which printed code calls the desk. */
    public DeskWidget(Shift shift, Supplier<String> variable) {
        this.shift = shift;
        this.variable = variable;
        reports = new Reports(shift);
    }

    @Override
    public String module() {
        return "live/desk.js";
    }

    @Override
    public List<String> styleSheets() {
        return List.of("views.css", "explorer.css", "live/live.css");
    }

    @Override
    public Object answer(Value request) {
        String wish = request.get("do").asText();
        if (wish.equals("preview")) {
            return preview(decision(request.get("decision")));
        }
        if (wish.equals("code")) {
            return code();
        }
        // All of the request is read before anything changes.
        LiveScenes.Seen seen = seen(request.get("seen"));
        int steps = request.find("steps")
                .map(count -> count.asIntIn(0, MOST_STEPS_AT_ONCE))
                .orElse(0);
        switch (wish) {
            case "open" -> {
                Command command = shift.command();
                return new Opening(
                        LiveScenes.opening(command.runner),
                        track(command.simulation()),
                        command.policy.map(Policy::nameOf).orElse(""),
                        Refusals.possible(command).stream().map(Text::camelCase).toList(),
                        Refusals.actions(command.simulation()),
                        update(seen));
            }
            case "look" -> {}
            case "decide" -> shift.decide(decision(request.get("decision")));
            case "undo" -> shift.undo();
            case "undoTo" -> shift.undoTo(request.get("step").asInt());
            default -> throw request.get("do").expected("open, look, decide, preview, undo, undoTo or code");
        }
        if (steps > 0) {
            shift.runTo(shift.simulation().time() + steps);
        }
        return update(seen);
    }

    private static List<Integer> track(Simulation simulation) {
        RailIndex index = simulation.compiled().index;
        return IntStream.range(0, index.cellCount())
                .map(Nodes::firstOf)
                .mapToObj(node -> index.row(node) * simulation.rails().columns() + index.col(node))
                .toList();
    }

    /** The calls that repeat the shift. */
    public String code() {
        return reports.code(variable.get());
    }

    private LiveScenes.Seen seen(Value json) {
        if (!json.isPresent()) {
            return new LiveScenes.Seen(-1, 0, -1, 0, 0, true);
        }
        return new LiveScenes.Seen(
                json.get("history").asInt(),
                json.get("step").asInt(),
                json.get("train").asIntIn(-1, shift.simulation().trainCount() - 1),
                json.get("stretch").asInt(),
                json.get("sprites").asInt(),
                json.flag("resting"));
    }

    private Intervention decision(Value json) {
        Intervention decision = Intervention.of(json.get("kind").asEnum(Intervention.Kind.class));
        return switch (decision.kind()) {
            case DRIVE -> decision.about(train(json)).to(json.get("action").asEnum(Action.class));
            case RELEASE, FAVOUR, ADD_TRAIN -> decision.about(train(json));
            case HOLD, BREAK_DOWN ->
                decision.about(train(json)).lasting(json.get("steps").asInt());
            case SEND_VIA -> decision.about(train(json)).in(json.get("cell").asCell());
            case FAIL_TRACK ->
                decision.lasting(json.get("steps").asInt()).in(json.get("cell").asCell());
            case THROW_SWITCH -> {
                Cell cell = json.get("cell").asCell();
                // Where there is no switch, throwing it says so.
                yield decision.in(cell)
                        .to(shift.command()
                                .panel()
                                .flatMap(panel -> panel.otherPosition(shift.simulation(), cell))
                                .orElse(SwitchPosition.STRAIGHT));
            }
        };
    }

    private int train(Value json) {
        return shift.simulation().spec().train(json.get("train").asInt()).number();
    }

    private Preview preview(Intervention decision) {
        Forecast forecast = reports.forecast(trial -> trial.decide(decision));
        List<Forecast.Arrival> changes = forecast.arrivals().stream()
                .filter(Forecast.Arrival::changes)
                .sorted(Comparator.comparingInt(Forecast.Arrival::size).reversed())
                .toList();
        return new Preview(
                decision.describe(shift.simulation().spec()),
                changes.stream().limit(MOST_CHANGES_LISTED).toList(),
                changes.size(),
                Result.of("without", forecast.without()),
                Result.of("with", forecast.with()));
    }

    private Update update(LiveScenes.Seen seen) {
        Command command = shift.command();
        Simulation simulation = command.simulation();
        Optional<SignalDispatcher> panel = command.panel();
        LiveScenes.Steps steps = scenes.since(command.runner, shift.history(), seen, command::wayAhead);
        return new Update(
                shift.revision(),
                shift.history(),
                steps,
                simulation.isOver(),
                shift.canUndo(),
                results(),
                command.orders().stream().map(DeskWidget::order).toList(),
                shift.decisions().stream()
                        .filter(each -> each.step() >= steps.first())
                        .map(this::event)
                        .toList(),
                panel.map(SignalDispatcher::switches).orElse(List.of()),
                IntStream.range(0, simulation.trainCount())
                        .filter(train -> panel.isPresent() && panel.get().awaitsAdding(simulation, train))
                        .toArray());
    }

    /** The user's result, and at the end that of the policy alone, if it can run alone. */
    private List<Result> results() {
        try {
            return shift.simulation().isOver() ? List.of(reports.yours(), reports.alone()) : List.of(reports.yours());
        } catch (FlatlandException failure) {
            Notebook.warn(List.of("There is no result to compare with. " + failure.problem()));
            return List.of(reports.yours());
        }
    }

    private static Order order(Intervention order) {
        String text =
                switch (order.kind()) {
                    case DRIVE -> "driven by you";
                    case HOLD -> "held through step " + order.lastStep();
                    case SEND_VIA -> "sent via " + order.cell();
                    default -> "has priority";
                };
        return new Order(
                order.train(),
                Text.camelCase(order.kind()),
                text,
                order.kind() == Intervention.Kind.DRIVE ? order.action() : null);
    }

    private Scene.Event event(Intervention decision) {
        return LiveScenes.decision(
                decision.step(),
                decision.train(),
                decision.cells(),
                decision.describe(shift.simulation().spec()));
    }

    @Override
    public long revision() {
        return shift.revision();
    }

    @Override
    public Displayable still() {
        Command command = shift.command();
        Picture map = EpisodeMaps.now(command.runner).title(command.simulation().toString());
        String summary = "Desk"
                + command.policy.map(policy -> " with " + Policy.nameOf(policy)).orElse("") + ". "
                + command.simulation() + ". " + Text.count(shift.decisions().size(), "intervention") + ".";
        return new Output(map.html() + Markup.note(summary), summary, Optional.of(map));
    }

    @Override
    public void release() {
        shift.release();
        reports.release();
        scenes.release();
    }
}
