package org.flatland4j.analysis.internal.frames;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.observe.GridView;
import org.flatland4j.observe.Tree;
import org.flatland4j.rail.Cell;
import tech.tablesaw.api.Table;

/** Observations as tables. */
public final class ObservationFrames {
    private ObservationFrames() {}

    /** A row per node, depth first. An infinite distance is a missing value. */
    public static Table of(Tree tree) {
        List<Map.Entry<String, Tree>> nodes = new ArrayList<>();
        collect("", tree, nodes);
        Frame<Map.Entry<String, Tree>> frame =
                Frame.of("Tree", nodes).texts("path", node -> node.getKey().isEmpty() ? "root" : node.getKey());
        for (Tree.Feature feature : Tree.Feature.values()) {
            frame.doubles(
                    Text.camelCase(feature),
                    node -> Double.isInfinite(node.getValue().get(feature))
                            ? Double.NaN
                            : node.getValue().get(feature));
        }
        return frame.table();
    }

    private static void collect(String path, Tree node, List<Map.Entry<String, Tree>> nodes) {
        nodes.add(Map.entry(path, node));
        node.children().forEach((side, child) -> collect(path + side.name().charAt(0), child, nodes));
    }

    /** A row per cell of the view that has rails. */
    public static Table of(GridView view) {
        List<Cell> cells = IntStream.range(0, view.rows() * view.columns())
                .mapToObj(at -> new Cell(at / view.columns(), at % view.columns()))
                .filter(cell -> view.bits(cell.row(), cell.col()) != 0)
                .toList();
        Frame<Cell> frame = Frame.of("View", cells)
                .ints("row", Cell::row)
                .ints("col", Cell::col)
                .ints("bits", cell -> view.bits(cell.row(), cell.col()));
        view.channels()
                .forEach(channel -> frame.doubles(
                        Text.camelCase(channel),
                        cell -> Double.parseDouble(Float.toString((float) view.get(cell.row(), cell.col(), channel)))));
        return frame.table();
    }
}
