package org.flatland4j.generate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.DistanceMap;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.Train;

/** Trains between stations that are picked by chance. Every one can reach its target. */
final class StationLines implements LineGenerator {
    private static final int ATTEMPTS = 1000;
    private static final int TOLERATED_DETOUR = 90;

    /** Sorted, because the order of a map must not decide which speed a draw gives. */
    private final SortedMap<Double, Double> shares;

    private final double total;

    StationLines(Map<? extends Number, ? extends Number> speedShares) {
        shares = new TreeMap<>();
        speedShares.forEach((speed, share) -> shares.merge(speed.doubleValue(), share.doubleValue(), Double::sum));
        shares.keySet().forEach(Train.unnamed()::speed);
        total = shares.values().stream().mapToDouble(Double::doubleValue).sum();
        if (!(total > 0) || Double.isInfinite(total) || shares.values().stream().anyMatch(share -> share < 0)) {
            throw new FlatlandException(
                    "The speeds cannot have the shares " + shares + ".",
                    "Give each a share of 0 or more, such as Map.of(1.0, 0.75, 0.5, 0.25).");
        }
    }

    @Override
    public List<Train> generate(Railway railway, int count, Random random) {
        List<Station> places = railway.stations().size() >= 2 ? railway.stations() : everyCell(railway.rails());
        List<Train> trains = new ArrayList<>();
        int failures = 0;
        while (trains.size() < count) {
            Interrupts.check();
            if (places.size() < 2 || failures == ATTEMPTS) {
                throw new FlatlandException(
                        "No two stations or cells with a route between them were found.",
                        "Draw track that joins them; check() shows what is open.");
            }
            int from = random.nextInt(places.size());
            int to = (from + 1 + random.nextInt(places.size() - 1)) % places.size();
            int before = trains.size();
            between(railway.rails(), places.get(from), places.get(to), random).ifPresent(trains::add);
            if (trains.size() < count) {
                between(railway.rails(), places.get(to), places.get(from), random)
                        .ifPresent(trains::add);
            }
            failures = trains.size() == before ? failures + 1 : 0;
        }
        return trains;
    }

    /** Trains leave from even platforms and arrive at odd ones, so that those waiting to leave are not in the way. */
    private Optional<Train> between(RailGrid rails, Station from, Station to, Random random) {
        Cell start = from.platforms().get(2 * random.nextInt((from.platforms().size() + 1) / 2));
        Cell target = to.platforms()
                .get(
                        to.platforms().size() == 1
                                ? 0
                                : 2 * random.nextInt(to.platforms().size() / 2) + 1);
        DistanceMap distances = rails.distancesTo(target);
        Map<Heading, Integer> lengths = new EnumMap<>(Heading.class);
        rails.tile(start)
                .headings()
                .forEach(heading -> distances.from(start, heading).ifPresent(length -> lengths.put(heading, length)));
        // A train may set off the wrong way, but not if turning round takes it across much of the map.
        long longest =
                lengths.values().stream().mapToLong(length -> length).min().orElse(0)
                        + Math.max(TOLERATED_DETOUR, (rails.rows() + rails.columns()) / 4);
        List<Heading> headings = lengths.keySet().stream()
                .filter(heading -> lengths.getOrDefault(heading, 0) <= longest)
                .toList();
        return headings.isEmpty()
                ? Optional.empty()
                : Optional.of(Train.unnamed()
                        .from(start)
                        .facing(headings.get(random.nextInt(headings.size())))
                        .to(target)
                        .speed(speed(random)));
    }

    private double speed(Random random) {
        double left = random.nextDouble() * total;
        for (Map.Entry<Double, Double> share : shares.entrySet()) {
            left -= share.getValue();
            if (left < 0) {
                return share.getKey();
            }
        }
        return shares.lastKey();
    }

    private static List<Station> everyCell(RailGrid rails) {
        RailIndex index = Network.of(rails).index();
        return IntStream.range(0, index.cellCount())
                .mapToObj(cell -> new Station("cell", List.of(index.cell(Nodes.firstOf(cell)))))
                .toList();
    }
}
