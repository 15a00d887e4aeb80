package org.flatland4j.render.internal.map;

import java.util.List;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Waypoint;

/** A point on the track in cells (x to the east, y to the south), and the direction of travel there in radians. */
public record Pose(double x, double y, double angle) {
    /** A share of the way through a cell that is entered with one heading and left with another. */
    public static Pose within(Cell cell, Heading entry, Heading exit, double share) {
        double x = cell.col() + 0.5;
        double y = cell.row() + 0.5;
        double angle = Math.atan2(entry.rowStep(), entry.colStep());
        if (exit == entry || exit == entry.opposite()) {
            double along = exit == entry ? share - 0.5 : -Math.abs(share - 0.5);
            return new Pose(
                    x + along * entry.colStep(),
                    y + along * entry.rowStep(),
                    exit != entry && share > 0.5 ? angle + Math.PI : angle);
        }
        double turned = share * Math.PI / 2;
        double ahead = (Math.sin(turned) - 1) / 2;
        double aside = (1 - Math.cos(turned)) / 2;
        return new Pose(
                x + ahead * entry.colStep() + aside * exit.colStep(),
                y + ahead * entry.rowStep() + aside * exit.rowStep(),
                angle + (exit == entry.right() ? turned : -turned));
    }

    /** The middle of a train's way through its cell: round a plain curve, and straight ahead where it has a choice. */
    static Pose standing(RailGrid rails, Waypoint at) {
        List<Heading> exits = rails.exits(at.cell(), at.heading());
        return within(at.cell(), at.heading(), exits.size() == 1 && !rails.isMaze() ? exits.get(0) : at.heading(), 0.5);
    }
}
