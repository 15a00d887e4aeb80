package org.flatland4j.rail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.grid;

import java.util.stream.Stream;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.junit.jupiter.api.Test;

class TrackDrawingTest {
    @Test
    void theTilesAreFlatlandsThirty() {
        assertThat(Tile.all().stream().map(Tile::bits))
                .containsExactlyInAnyOrder(
                        0, 32800, 1025, 37408, 3089, 32872, 17411, 33825, 38433, 50211, 33897, 35889, 52275, 38505,
                        20994, 16458, 2136, 6672, 8192, 256, 128, 4, 16386, 4608, 2064, 72, 49186, 5633, 34864, 1097);
    }

    @Test
    void aSidingMakesSwitchesCurvesAndBufferStops() {
        assertThat(Fixtures.loop().rails().toMatrix()).isDeepEqualTo(new int[][] {
            {0, 0, 0, 16386, 1025, 1025, 1025, 1025, 4608, 0, 0, 0},
            {4, 1025, 1025, 3089, 1025, 1025, 1025, 1025, 1097, 1025, 1025, 256},
            new int[12]
        });
    }

    @Test
    void curvesThroughACrossingMakeSlips() {
        Scenario crossing = grid(3, 3).track(at(1, 0), at(1, 2)).track(at(0, 1), at(2, 1));
        Scenario single = crossing.track(at(1, 0), at(1, 1), at(0, 1));
        Scenario both = single.track(at(1, 2), at(1, 1), at(2, 1));
        assertThat(Stream.of(crossing, single, both)
                        .map(scenario -> scenario.rails().tile(at(1, 1)).kind()))
                .containsExactly(TileKind.DIAMOND_CROSSING, TileKind.SINGLE_SLIP, TileKind.DOUBLE_SLIP);
        assertThatThrownBy(() -> single.track(at(1, 0), at(1, 1), at(2, 1)))
                .hasMessageContaining("(1, 1)")
                .hasMessageContaining("three ways");
    }

    @Test
    void trackTakesUpABufferStop() {
        assertThat(grid(1, 6)
                        .track(at(0, 0), at(0, 2))
                        .track(at(0, 2), at(0, 5))
                        .rails())
                .isEqualTo(Fixtures.line(6).rails());
    }
}
