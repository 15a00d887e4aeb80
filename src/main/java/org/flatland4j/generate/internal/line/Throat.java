package org.flatland4j.generate.internal.line;

import java.util.List;
import java.util.Set;

/**
 * One end of a station. From the platforms outwards it has the switches to the outer platforms, then crossovers or the end of the
 * loop, then a siding for reversing, and then the junctions. Each is given by its distance from the platforms, or is 0.
 */
record Throat(
        boolean isDeadEnd, int ladder, int loopEnd, int crossovers, int siding, int beforeJunctions, int junctions) {
    private static final int CELLS_OF_A_JUNCTION = 3;
    /** Where a section is shorter, its stations do without crossovers. */
    private static final int CELLS_FOR_ONE_PAIR = 5;

    private static final int CELLS_FOR_TWO_PAIRS = 9;

    static Throat of(LineTree tree, int station, int side, Set<LineTree.Reversal> reversals, double cellKilometres) {
        List<LineTree.Section> sections = tree.sections(station, side);
        if (sections.isEmpty()) {
            return new Throat(true, 0, 0, 0, 0, 1, 0);
        }
        LineRow row = tree.station(station);
        boolean isDouble = sections.stream().anyMatch(section -> section.tracks() == 2);
        boolean reverses = reversals.contains(new LineTree.Reversal(station, side));
        boolean needsCrossovers = reverses
                || sections.size() > 1
                || reversals.contains(new LineTree.Reversal(station, -side))
                || tree.sections(station, -side).isEmpty()
                || (row.platforms() > 2 && row.platforms() % 2 == 1);
        boolean hasRoom =
                sections.get(0).km() / cellKilometres >= (side > 0 ? CELLS_FOR_ONE_PAIR : CELLS_FOR_TWO_PAIRS);
        int ladder = row.platforms() > 2 ? 1 : 0;
        int loopEnd = !isDouble && row.platforms() > 1 ? ladder + 1 : 0;
        int crossovers = isDouble && (needsCrossovers || (row.crossovers() && hasRoom)) ? ladder + 1 : 0;
        int used = crossovers > 0 ? crossovers + 1 : Math.max(ladder, loopEnd);
        return new Throat(
                false,
                ladder,
                loopEnd,
                crossovers,
                reverses ? used + 1 : 0,
                used + (reverses ? 1 : 0),
                sections.size() - 1);
    }

    /** The cells that it takes. */
    int length() {
        return beforeJunctions + CELLS_OF_A_JUNCTION * junctions;
    }

    /** The distance of the cell in which a branch turns off, counting the branches from the outermost one. */
    int junction(int nth) {
        return length() - 1 - CELLS_OF_A_JUNCTION * nth;
    }
}
