package org.flatland4j.notebook.internal.editor;

import java.util.Optional;
import org.flatland4j.io.internal.Datasets;
import org.flatland4j.io.internal.json.ScenarioJson;
import org.flatland4j.notebook.internal.widget.JavaCode;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** Tells whether a scenario is one that a single call gives, so that an editor's code can begin with that. */
final class Origins {
    private Origins() {}

    /** The call, if the scenario is an empty grid or a bundled dataset with nothing changed. */
    static Optional<String> code(ScenarioSpec spec) {
        int rows = spec.rails().rows();
        int columns = spec.rails().columns();
        if (spec.rails().railCells() == 0 && areSame(spec, ScenarioSpec.on(RailGrid.empty(rows, columns)))) {
            return Optional.of("grid(" + rows + ", " + columns + ")");
        }
        return Datasets.descriptions().containsKey(spec.name()) && areSame(spec, Datasets.open(spec.name()))
                ? Optional.of("dataset(" + JavaCode.text(spec.name()) + ")")
                : Optional.empty();
    }

    private static boolean areSame(ScenarioSpec one, ScenarioSpec other) {
        return one.hasSameSettings(other) && ScenarioJson.areSame(one, other);
    }
}
