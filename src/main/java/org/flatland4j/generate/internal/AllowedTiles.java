package org.flatland4j.generate.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;

/** Holds a railway to some kinds of tile. */
public final class AllowedTiles {
    /** Every kind. */
    public static final Set<TileKind> ALL = Set.of(TileKind.values());

    /** What the cities themselves are built of. */
    private static final List<TileKind> OF_CITIES =
            List.of(TileKind.STRAIGHT, TileKind.CURVE, TileKind.LEFT_SWITCH, TileKind.RIGHT_SWITCH);

    private AllowedTiles() {}

    /** The first cell whose tile is not of some kinds, if there is one. */
    static Optional<Cell> offender(RailGrid rails, Set<TileKind> allowed) {
        RailIndex index = Network.of(rails).index();
        return IntStream.range(0, index.cellCount())
                .mapToObj(number -> index.cell(Nodes.firstOf(number)))
                .filter(cell -> !rails.tile(cell).isValid()
                        || !allowed.contains(rails.tile(cell).kind()))
                .findFirst();
    }

    /** Throws if rails that cannot be steered have another tile. */
    public static void require(RailGrid rails, Set<TileKind> allowed) {
        offender(rails, allowed).ifPresent(cell -> {
            throw new FlatlandException(
                    "The map has " + rails.tile(cell) + " at " + cell + ", which is not among the allowed tiles.",
                    "Allow it too. Only the generator of cities can be steered round a tile.");
        });
    }

    /** Throws unless cities can be built of some kinds. */
    static void requireEnoughForCities(Set<TileKind> allowed) {
        List<TileKind> missing =
                OF_CITIES.stream().filter(kind -> !allowed.contains(kind)).toList();
        if (!missing.isEmpty()) {
            throw new FlatlandException(
                    "Cities cannot be built without " + Text.list(missing) + ".",
                    "Allow at least " + Text.list(OF_CITIES) + ".");
        }
    }
}
