package org.flatland4j.notebook.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import org.flatland4j.notebook.internal.widget.JavaCode;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Station;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;

/**
 * A scenario with the edits that lead to it from a first one. It is immutable. A change to something that was drawn here rewrites the
 * edit that drew it, so that the code stays as short as one would write it.
 */
record Draft(ScenarioSpec first, List<Edit> edits, ScenarioSpec spec) {
    private static final int MAX_EDITS = 5000;

    static Draft of(ScenarioSpec spec) {
        return new Draft(spec, List.of(), spec);
    }

    Draft plus(Edit edit) {
        if (edits.size() >= MAX_EDITS) {
            throw new FlatlandException(
                    "An editor holds at most " + Text.grouped(MAX_EDITS) + " edits.",
                    "Go on with editor.scenario().edit().");
        }
        return new Draft(first, Stream.concat(edits.stream(), Stream.of(edit)).toList(), edit.apply(spec));
    }

    /** With a bridge on a crossing that has none, or without the one that it has. */
    Draft toggleBridge(Cell cell) {
        if (!spec.rails().bridges().contains(cell)) {
            return plus(new Edit.Bridge(cell));
        }
        return last(Edit.Bridge.class, bridge -> bridge.crossing().equals(cell))
                .map(bridge -> rewrite(bridge, List.of()))
                .orElseThrow(() -> new FlatlandException(
                        "The bridge at " + cell + " came with the scenario.",
                        "To take it away, remove one of its tracks and draw that again."));
    }

    Draft withoutStation(String name) {
        return newStation(name)
                .map(station -> rewrite(station, List.of()))
                .orElseGet(() -> plus(Edit.withoutStation(name)));
    }

    /** With another name or other platforms for a station. */
    Draft changeStation(String name, Station changed) {
        Draft appended = plus(Edit.withoutStation(name)).plus(new Edit.NewStation(changed));
        return newStation(name)
                .flatMap(station -> attempt(station, new Edit.NewStation(changed)))
                .orElse(appended);
    }

    Draft withoutTrain(String name) {
        Draft appended = plus(Edit.withoutTrain(name));
        // Scripted malfunctions go by number, and only the method that removes a train moves them along.
        return newTrain(name)
                .filter(train -> MalfunctionModel.of(spec.malfunctions()).isPlain())
                .flatMap(this::attempt)
                .orElse(appended);
    }

    Draft changeTrain(String name, TrainSettings settings) {
        Draft appended = plus(Edit.changeTrain(name, settings));
        return newTrain(name)
                .flatMap(train -> attempt(
                        train,
                        new Edit.NewTrain(
                                name,
                                train.isWagon(),
                                train.start(),
                                train.target(),
                                train.settings().then(settings))))
                .orElse(appended);
    }

    Draft renameTrain(String name, String newName) {
        Edit.NewTrain train = newTrain(name)
                .orElseThrow(() -> new FlatlandException(
                        "Train " + Text.quote(name) + " cannot be renamed.", "Remove it, and place a new one."));
        return rewrite(
                train,
                List.of(new Edit.NewTrain(newName, train.isWagon(), train.start(), train.target(), train.settings())));
    }

    /** The edit that made a train as it is now, if one did. */
    Optional<Edit.NewTrain> newTrain(String name) {
        spec.train(name);
        String change = ".changeTrain(" + JavaCode.text(name) + ",";
        return last(Edit.NewTrain.class, train -> train.name().equals(name))
                .filter(train -> edits.subList(edits.lastIndexOf(train), edits.size()).stream()
                        .noneMatch(later -> later.code().startsWith(change)));
    }

    private Optional<Edit.NewStation> newStation(String name) {
        Station present = spec.railway().station(name);
        return last(Edit.NewStation.class, edit -> edit.station().equals(present));
    }

    private <T extends Edit> Optional<T> last(Class<T> type, Predicate<T> wanted) {
        return edits.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .filter(wanted)
                .reduce((earlier, later) -> later);
    }

    /** A rewritten edit may need track that was drawn only later. */
    private Optional<Draft> attempt(Edit old, Edit... replacements) {
        try {
            return Optional.of(rewrite(old, List.of(replacements)));
        } catch (FlatlandException tooEarly) {
            return Optional.empty();
        }
    }

    private Draft rewrite(Edit old, List<Edit> replacements) {
        List<Edit> changed = new ArrayList<>(edits);
        int at = changed.lastIndexOf(old);
        changed.remove(at);
        changed.addAll(at, replacements);
        ScenarioSpec result = first;
        for (Edit edit : changed) {
            Interrupts.check();
            result = edit.apply(result);
        }
        return new Draft(first, List.copyOf(changed), result);
    }
}
