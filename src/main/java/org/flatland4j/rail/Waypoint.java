package org.flatland4j.rail;

/**
 * A cell, and the heading with which a train comes into it. Together they decide where it can go next.
 *
 * <pre>{@code
 * dataset("single-track").rails().distancesToAnyOf(List.of(new Waypoint(at(1, 29), EAST))).from(at(1, 3), EAST)
 * }</pre>
 *
 * @param cell the cell
 * @param heading the direction in which the train faces as it comes in
 */
public record Waypoint(Cell cell, Heading heading) {
    /** The waypoint as "(row, col) heading". */
    @Override
    public String toString() {
        return cell + " " + heading;
    }
}
