package org.flatland4j.generate.internal;

import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.flatland4j.rail.Cell;

/** Finds the nearest other site by looking outwards, column by column, so that far sites are never tried. */
final class NearestSite {

    private NearestSite() {}

    /**
     * The index of the site with the least distance, and of equals the first in the given order. The sites are sorted
     * by column, and no distance may be less than the number of columns between the two sites.
     */
    static int to(int site, List<Cell> sites, IntToLongFunction distance, IntUnaryOperator order) {
        int column = sites.get(site).col();
        int nearest = site;
        long least = Long.MAX_VALUE;
        for (int step = -1; step <= 1; step += 2) {
            for (int other = site + step;
                    other >= 0
                            && other < sites.size()
                            && Math.abs(sites.get(other).col() - column) <= least;
                    other += step) {
                long far = distance.applyAsLong(other);
                if (far < least || (far == least && order.applyAsInt(other) < order.applyAsInt(nearest))) {
                    nearest = other;
                    least = far;
                }
            }
        }
        return nearest;
    }
}
