package org.flatland4j.render.internal.plot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.Columns;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.chart.ChartStyle;
import tech.tablesaw.api.Table;

/** The rows of a table split by a column, up to a number of groups. */
record Groups(Map<String, int[]> rows, String note) {
    /** What becomes of the smallest groups where there are too many. Only rows that are shown one by one, or counted, can be pooled. */
    enum Rest {
        POOLED,
        LEFT_OUT
    }

    static Groups of(Table table, Optional<String> column, String nameOfAll, int most, Rest rest) {
        Map<String, int[]> all = column.map(name -> Columns.groups(table, name))
                .orElseGet(() ->
                        Map.of(nameOfAll, IntStream.range(0, table.rowCount()).toArray()));
        if (all.size() <= most) {
            return new Groups(all, "");
        }
        Set<String> largest = all.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> -group.getValue().length))
                .limit(rest == Rest.POOLED ? most - 1 : most)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        Map<String, int[]> kept = new LinkedHashMap<>(all);
        kept.keySet().retainAll(largest);
        String shown = "The " + largest.size() + " largest of " + Text.grouped(all.size()) + " groups are shown";
        if (rest == Rest.LEFT_OUT) {
            return new Groups(kept, shown + ".");
        }
        kept.put(
                ChartStyle.unused((all.size() - largest.size()) + " others", kept::containsKey),
                all.entrySet().stream()
                        .filter(group -> !largest.contains(group.getKey()))
                        .flatMapToInt(group -> Arrays.stream(group.getValue()))
                        .toArray());
        return new Groups(kept, shown + " separately, and the others together.");
    }

    /** Visits each group with its number. */
    void forEach(ObjIntConsumer<Map.Entry<String, int[]>> visitor) {
        int number = 0;
        for (var group : rows.entrySet()) {
            visitor.accept(group, number++);
        }
    }

    /** The same groups with only these rows. */
    Groups within(BitSet shown) {
        Map<String, int[]> kept = new LinkedHashMap<>();
        rows.forEach((name, members) ->
                kept.put(name, Arrays.stream(members).filter(shown::get).toArray()));
        return new Groups(kept, note);
    }

    static BitSet asSet(int[] rows) {
        BitSet set = new BitSet();
        Arrays.stream(rows).forEach(set::set);
        return set;
    }
}
