package org.flatland4j.generate.internal.line;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** The stations of a line and its branches, and the sections between them. Forward is the direction of the first section's kilometres. */
public final class LineTree {
    /** The most stations. */
    public static final int MAX_STATIONS = 2000;

    /** The track between two neighbouring stations, by their numbers. It leads forward from the first. */
    public record Section(int from, int to, double km, int tracks) {
        /** The station at its other end. */
        public int other(int station) {
            return station == from ? to : from;
        }

        /** 1 if it leaves a station forward, and otherwise -1. */
        public int side(int station) {
            return station == from ? 1 : -1;
        }
    }

    /** Trains that leave a station forward (1) or backward (-1) can turn back there. */
    public record Reversal(int station, int side) {}

    private final List<LineRow> stations = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<List<Section>> sections = new ArrayList<>();
    /** Per station, the section towards the first station of its line, which that one lacks. */
    private final List<Optional<Section>> towardsFirst = new ArrayList<>();

    /** The tree that the rows of a table describe. */
    public LineTree(List<LineRow> rows) {
        if (rows.size() < 2 || rows.stream().map(LineRow::station).distinct().count() > MAX_STATIONS) {
            throw new FlatlandException(
                    "A line cannot have " + Text.count(rows.size(), "station") + ".",
                    "Give from 2 to " + Text.grouped(MAX_STATIONS) + ".");
        }
        double forward = Math.signum(rows.get(1).km() - rows.get(0).km());
        double direction = 0;
        for (int at = 0; at < rows.size(); at++) {
            LineRow row = rows.get(at);
            boolean isKnown = numbers.containsKey(row.station());
            boolean begins = isKnown || at == 0 || rows.get(at - 1).tracks() == 0;
            if (begins
                    && (at + 1 == rows.size()
                            || row.tracks() == 0
                            || numbers.containsKey(rows.get(at + 1).station()))) {
                throw new FlatlandException(
                        Text.quote(row.station())
                                + (isKnown ? " is listed again, which begins a branch," : " begins a line,")
                                + " but no new station follows it.",
                        "A line can branch, but cannot close a ring. Remove that row, or add the stations that follow.");
            }
            double change = begins ? 0 : row.km() - rows.get(at - 1).km();
            if (!begins && (change == 0 || change * direction < 0)) {
                throw new FlatlandException(
                        "The kilometres do not go on from "
                                + Text.quote(rows.get(at - 1).station()) + " at "
                                + Text.number(rows.get(at - 1).km()) + " to " + Text.quote(row.station()) + " at "
                                + Text.number(row.km()) + ".",
                        "List the stations in their order. To begin a branch, list its junction again.");
            }
            direction = change;
            if (!isKnown) {
                add(row, begins ? Optional.empty() : Optional.of(rows.get(at - 1)), change * forward > 0);
            }
        }
        IntStream.range(0, size()).forEach(this::requirePlatforms);
    }

    private void add(LineRow row, Optional<LineRow> previous, boolean isForward) {
        int own = size();
        numbers.put(row.station(), own);
        stations.add(row);
        sections.add(new ArrayList<>());
        Optional<Section> link = previous.map(before -> {
            int other = number(before.station());
            return new Section(
                    isForward ? other : own,
                    isForward ? own : other,
                    Math.abs(row.km() - before.km()),
                    before.tracks());
        });
        towardsFirst.add(link);
        link.ifPresent(section -> {
            sections.get(section.from).add(section);
            sections.get(section.to).add(section);
        });
    }

    private void requirePlatforms(int station) {
        if (station(station).platforms() == 1 && sections(station).stream().anyMatch(section -> section.tracks == 2)) {
            throw new FlatlandException(
                    Text.quote(station(station).station()) + " has 1 platform, but lies on double track.",
                    "Give it at least 2, which count the tracks that have a platform.");
        }
    }

    /** The number of stations. */
    public int size() {
        return stations.size();
    }

    /** The first row of a station. */
    public LineRow station(int number) {
        return stations.get(number);
    }

    /** Whether it has a station. */
    public boolean has(String station) {
        return numbers.containsKey(station);
    }

    /** The number of a station that it has. */
    public int number(String station) {
        return Objects.requireNonNull(numbers.get(station));
    }

    /** The sections at a station. */
    public List<Section> sections(int station) {
        return sections.get(station);
    }

    /** The sections on one side of a station. */
    List<Section> sections(int station, int side) {
        return sections(station).stream()
                .filter(section -> section.side(station) == side)
                .toList();
    }

    /** All sections. */
    public List<Section> sections() {
        return towardsFirst.stream().flatMap(Optional::stream).toList();
    }

    /** The sections from one station to another, or none if they are on separate lines. */
    public List<Section> way(int from, int to) {
        List<Section> out = new ArrayList<>();
        Deque<Section> in = new ArrayDeque<>();
        int one = from;
        int other = to;
        // A station's number is higher than those of all between it and the first.
        while (one != other) {
            Optional<Section> link = towardsFirst.get(Math.max(one, other));
            if (link.isEmpty()) {
                return List.of();
            }
            if (one > other) {
                out.add(link.get());
                one = link.get().other(one);
            } else {
                in.addFirst(link.get());
                other = link.get().other(other);
            }
        }
        out.addAll(in);
        return out;
    }

    /** The stations of each separate line. */
    Collection<List<Integer>> lines() {
        int[] first = new int[size()];
        Arrays.setAll(first, station -> towardsFirst
                .get(station)
                .map(link -> first[link.other(station)])
                .orElse(station));
        return IntStream.range(0, size())
                .boxed()
                .collect(Collectors.groupingBy(station -> first[station], TreeMap::new, Collectors.toList()))
                .values();
    }

    /** Where trains must turn back to get from any branch to any other. */
    public Set<Reversal> reversalsAtJunctions() {
        return IntStream.range(0, size())
                .boxed()
                .flatMap(station -> Stream.of(1, -1)
                        .filter(side -> sections(station, side).size() > 1)
                        .map(side -> new Reversal(station, -side)))
                .collect(Collectors.toSet());
    }
}
