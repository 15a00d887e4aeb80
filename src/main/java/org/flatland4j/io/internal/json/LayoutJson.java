package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.io.internal.flatlandrl.FlatlandRlReader;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.signalling.Layout;
import org.flatland4j.signalling.internal.Blocks;

/** A signalling layout in a file. The rails and the splits make it; the rest is written for other programs, and checked when it is read. */
public final class LayoutJson {
    private static final List<String> DERIVED = List.of("segments", "switches", "signals", "paths");

    private LayoutJson() {}

    /** Writes it, and returns the file. */
    public static Path write(Layout layout, Path file) {
        FileNames.ending(file, "a layout", ".json", ".json.gz");
        return Json.write(json(Blocks.of(layout)), file);
    }

    private static ObjectNode json(Blocks blocks) {
        ObjectNode json = Format.LAYOUT.begin().put("layoutId", blocks.id);
        ArrayNode grid = json.putArray("grid");
        Arrays.stream(blocks.rails.toMatrix()).forEach(row -> Arrays.stream(row).forEach(grid.addArray()::add));
        json.set("splits", Json.list(blocks.cuts, pair -> Json.list(pair, Json::cell)));
        json.set("segments", Json.list(blocks.segments, cells -> Json.list(cells, Json::cell)));
        json.set("switches", Json.list(blocks.switches, Json::cell));
        json.set("signals", Json.list(blocks.signals, signal -> Json.cell(signal.cell())
                .add(signal.heading().name())));
        return json.set(
                "paths", Json.list(blocks.paths.stream().flatMap(List::stream).toList(), path -> Json.object()
                        .put("signal", path.signal())
                        .put("segment", path.segment())
                        .set("switches", Json.list(path.settings(), setting -> Json.object()
                                .put("switch", setting.number())
                                .put("position", setting.position().name())))));
    }

    /** The layout in a file. */
    public static Layout read(Path file) {
        return InputFiles.read(file, in -> {
            Value json = Format.LAYOUT.open(
                    ScenarioFiles.decode(in), "layoutId", "grid", "splits", "segments", "switches", "signals", "paths");
            Layout layout = Layout.of(FlatlandRlReader.rails(json.get("grid"), json.get("bridges")))
                    .split(json.get("splits")
                            .mapIfPresent(GridSize.MAX_RAIL_CELLS, pair -> pair.map(2, Value::asCell)));
            ObjectNode expected = json(Blocks.of(layout));
            for (String key : DERIVED) {
                if (json.get(key).isPresent() && !same(json.get(key), expected.get(key))) {
                    throw new FlatlandException(
                            "Its " + key + " do not follow from its grid and splits.",
                            "After editing those two, remove " + Text.list(DERIVED) + ".");
                }
            }
            return layout;
        });
    }

    private static boolean same(Value value, JsonNode node) {
        if (node.isArray()) {
            return value.isList()
                    && value.size() == node.size()
                    && IntStream.range(0, node.size()).allMatch(i -> same(value.at(i), node.get(i)));
        }
        if (node.isObject()) {
            return value.isObject()
                    && node.propertyStream().allMatch(entry -> same(value.get(entry.getKey()), entry.getValue()));
        }
        return node.isNumber() ? value.asInt() == node.asInt() : value.asText().equalsIgnoreCase(node.asText());
    }
}
