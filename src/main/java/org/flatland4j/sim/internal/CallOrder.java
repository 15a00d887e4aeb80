package org.flatland4j.sim.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.sim.internal.Calls.Visit;
import org.jspecify.annotations.Nullable;

/**
 * Matches one train's visits to its stops in order, as an alignment of two sequences. The best match uses the most
 * halts, then skips the fewest stops that the train did not come to, then has it pass the most. Ties go to the earlier
 * stop. One stay can serve successive stops at a station, but never two that have another between them.
 */
final class CallOrder {
    private final Itinerary itinerary;

    /** The visits, with those to neighbouring cells of one platform taken together. */
    private final List<List<Visit>> stays = new ArrayList<>();

    private final long perHalt;
    private final long perSkip;

    /** The worth of the best match from a stop and a stay on, which is 0 if that serves nothing. */
    private final long[][] best;

    private final @Nullable Visit[] matched;
    private final int[] stayOf;
    private int served;

    CallOrder(Itinerary itinerary, List<Visit> visits) {
        this.itinerary = itinerary;
        int stops = itinerary.stops();
        for (int i = 0; i < visits.size(); i++) {
            if (i == 0 || !continues(visits.get(i - 1), visits.get(i))) {
                stays.add(new ArrayList<>());
            }
            stays.get(stays.size() - 1).add(visits.get(i));
        }
        perSkip = stops + 1L;
        perHalt = 2 * perSkip * perSkip;
        best = new long[stops + 1][stays.size() + 1];
        for (int stop = stops - 1; stop >= 0; stop--) {
            for (int stay = stays.size() - 1; stay >= 0; stay--) {
                best[stop][stay] = Math.max(
                        Math.max(serving(stop, stay), best[stop][stay + 1]),
                        Math.max(passing(stop, stay), best[stop + 1][stay] - perSkip));
            }
        }
        matched = new Visit[stops];
        stayOf = new int[stops];
        Arrays.fill(stayOf, -1);
        matchHalts();
    }

    /** How many stops there are up to the last that was served in order. */
    int served() {
        return served;
    }

    /** Per stop its visit. A stop that was not served in order has the visit on which the train passed it, if any. */
    List<Optional<Visit>> visits() {
        List<Optional<Visit>> visits = new ArrayList<>();
        for (int stop = 0, from = 0; stop < matched.length; stop++) {
            if (stayOf[stop] >= 0) {
                visits.add(Optional.ofNullable(matched[stop]));
                from = stayOf[stop] + 1;
                continue;
            }
            int wanted = stop;
            int end = Arrays.stream(stayOf, stop, stayOf.length)
                    .filter(stay -> stay >= 0)
                    .findFirst()
                    .orElse(stays.size());
            int stay = IntStream.range(from, end)
                    .filter(each -> !at(wanted, each).isEmpty())
                    .findFirst()
                    .orElse(-1);
            visits.add(outOfOrder(stop)
                    .or(() -> stay < 0
                            ? Optional.empty()
                            : at(wanted, stay).stream().findFirst()));
            // The next stop may be at the same station, and was then passed in the same stay.
            from = stay < 0
                    ? from
                    : stay + (stop + 1 < matched.length && !at(stop + 1, stay).isEmpty() ? 0 : 1);
        }
        return visits;
    }

    /** A visit that no other stop could claim counts whenever it was made. */
    private Optional<Visit> outOfOrder(int stop) {
        return stays.stream()
                .flatMap(List::stream)
                .filter(visit -> IntStream.range(0, matched.length)
                        .allMatch(other -> itinerary.isPlatform(visit.node(), other) == (other == stop)))
                .min(Comparator.comparing(visit -> !visit.halted()));
    }

    private boolean continues(Visit before, Visit visit) {
        return before.departure() == visit.arrival()
                && IntStream.range(0, itinerary.stops())
                        .anyMatch(stop ->
                                itinerary.isPlatform(before.node(), stop) && itinerary.isPlatform(visit.node(), stop));
    }

    private List<Visit> at(int stop, int stay) {
        return stays.get(stay).stream()
                .filter(visit -> itinerary.isPlatform(visit.node(), stop))
                .toList();
    }

    private boolean halts(int stop, int stay) {
        for (Visit visit : stays.get(stay)) {
            if (visit.halted() && itinerary.isPlatform(visit.node(), stop)) {
                return true;
            }
        }
        return false;
    }

    private long serving(int stop, int stay) {
        return halts(stop, stay) ? perHalt + best[stop + 1][stay + 1] : 0;
    }

    private long passing(int stop, int stay) {
        return best[stop + 1][stay + 1] > 0 && !at(stop, stay).isEmpty() ? best[stop + 1][stay + 1] + 1 : 0;
    }

    private void matchHalts() {
        int stop = 0;
        int stay = 0;
        while (best[stop][stay] > 0) {
            if (best[stop][stay] == serving(stop, stay)) {
                stayOf[stop++] = stay++;
            } else if (best[stop][stay] == best[stop][stay + 1]) {
                stay++;
            } else {
                stay += best[stop][stay] == passing(stop, stay) ? 1 : 0;
                stop++;
            }
        }
        for (int each = 0, first = 0; each < stayOf.length; each++) {
            if (stayOf[each] >= 0) {
                first = each;
            } else if (each > 0 && stayOf[each - 1] >= 0 && halts(each, stayOf[each - 1])) {
                stayOf[each] = stayOf[each - 1];
            } else {
                continue;
            }
            List<Visit> halts =
                    at(each, stayOf[each]).stream().filter(Visit::halted).toList();
            matched[each] = halts.get(Math.min(each - first, halts.size() - 1));
            served = each + 1;
        }
    }
}
