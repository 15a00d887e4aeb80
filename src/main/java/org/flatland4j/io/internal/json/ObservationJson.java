package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.observe.GlobalObservation;
import org.flatland4j.observe.LocalObservation;
import org.flatland4j.observe.NumericObservation;
import org.flatland4j.observe.Predictor;
import org.flatland4j.observe.TreeObservation;
import org.flatland4j.observe.internal.ShortestPathPredictor;
import org.flatland4j.rail.Cell;

/** The built-in observations in a file. */
final class ObservationJson {
    private enum Type {
        TREE,
        GLOBAL,
        LOCAL
    }

    private ObservationJson() {}

    /** The observation as JSON, unless it holds code of the user's. */
    static Optional<ObjectNode> write(NumericObservation<?> observation) {
        ObjectNode json = Json.object();
        if (observation instanceof TreeObservation tree
                && tree.predictor().stream().allMatch(ShortestPathPredictor.class::isInstance)) {
            json.put("type", "tree").put("depth", tree.depth()).put("normalised", tree.isNormalised());
            if (tree.isFlatland4()) {
                json.put("flatland4", true);
            }
            tree.predictor().ifPresent(predictor -> json.put("horizon", ((ShortestPathPredictor) predictor).horizon()));
        } else if (observation instanceof GlobalObservation global) {
            json.put("type", "global").put("normalised", global.isNormalised());
        } else if (observation instanceof LocalObservation local) {
            json.put("type", "local")
                    .put("rows", local.rows())
                    .put("columns", local.columns())
                    .put("turned", local.isTurned())
                    .put("normalised", local.isNormalised())
                    .set("trainAt", Json.cell(local.anchor()));
        }
        return json.isEmpty() ? Optional.empty() : Optional.of(json);
    }

    static NumericObservation<?> read(Value json) {
        boolean normalised = json.flag("normalised");
        return switch (json.get("type").asEnum(Type.class)) {
            case TREE ->
                json.allowing("type", "normalised", "depth", "horizon", "flatland4")
                        .within(() -> new TreeObservation(
                                json.get("depth").asInt(),
                                json.find("horizon").map(Value::asInt).map(Predictor::shortestPath),
                                normalised,
                                json.flag("flatland4")));
            case GLOBAL -> json.allowing("type", "normalised").within(() -> new GlobalObservation(normalised));
            case LOCAL ->
                json.allowing("type", "normalised", "rows", "columns", "trainAt", "turned")
                        .within(() -> {
                            int rows = json.get("rows").asInt();
                            int columns = json.get("columns").asInt();
                            return new LocalObservation(
                                    rows,
                                    columns,
                                    json.find("trainAt").map(Value::asCell).orElse(new Cell(rows / 2, columns / 2)),
                                    json.flag("turned"),
                                    normalised);
                        });
        };
    }
}
