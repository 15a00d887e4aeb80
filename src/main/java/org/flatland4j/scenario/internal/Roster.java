package org.flatland4j.scenario.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/**
 * An immutable list of placed trains with different names, to which trains can be added without copying it. Rosters
 * that grew out of one another share one list, and each sees its own beginning of it. Thread-safe.
 */
final class Roster {

    static final Roster EMPTY = new Roster(new Shared(), 0);

    private final Shared shared;
    private final int size;

    private static final class Shared {
        final List<Placement> placements = new ArrayList<>();
        final Map<String, Integer> numbers = new HashMap<>();

        void add(Placement placement) {
            if (numbers.putIfAbsent(placement.name(), placements.size()) != null) {
                throw new FlatlandException(
                        "Two trains are called " + Text.quote(placement.name()) + ".",
                        "Give each train a name of its own.");
            }
            placements.add(placement);
        }
    }

    private Roster(Shared shared, int size) {
        this.shared = shared;
        this.size = size;
    }

    Roster plus(List<Placement> more) {
        synchronized (shared) {
            Shared grown = shared;
            if (size == 0 || shared.placements.size() > size) {
                grown = new Shared();
                from(0).forEach(grown::add);
            }
            more.forEach(grown::add);
            return new Roster(grown, size + more.size());
        }
    }

    int size() {
        return size;
    }

    /** Whether it is known to begin with the trains of another. */
    boolean beginsWith(Roster other) {
        return other.size == 0 || (shared == other.shared && other.size <= size);
    }

    /** The trains from one number on. */
    List<Placement> from(int first) {
        synchronized (shared) {
            return List.copyOf(shared.placements.subList(first, size));
        }
    }

    /** The number of the train with a name, or a negative one. */
    int numberOf(String name) {
        synchronized (shared) {
            int number = shared.numbers.getOrDefault(name, -1);
            return number < size ? number : -1;
        }
    }
}
