package org.flatland4j.notebook.internal.editor;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.flatland4j.notebook.internal.widget.JavaCode;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.transport.internal.Demand;

/** One change to a scenario, which is one call of the DSL. */
interface Edit {
    ScenarioSpec apply(ScenarioSpec spec);

    String code();

    /** An edit that no later one rewrites. */
    record Call(String code, UnaryOperator<ScenarioSpec> change) implements Edit {
        @Override
        public ScenarioSpec apply(ScenarioSpec spec) {
            return change.apply(spec);
        }
    }

    static Edit track(List<Cell> waypoints) {
        return new Call(
                ".track(" + JavaCode.cells(waypoints) + ")",
                spec -> spec.withRails(spec.rails().withTrack(waypoints)));
    }

    static Edit removeTrack(List<Cell> waypoints) {
        return new Call(
                ".removeTrack(" + JavaCode.cells(waypoints) + ")",
                spec -> spec.withRails(spec.rails().withoutTrack(waypoints)));
    }

    static Edit withoutStation(String name) {
        return new Call(".withoutStation(" + JavaCode.text(name) + ")", spec -> Demand.withoutStation(spec, name));
    }

    static Edit withoutTrain(String name) {
        return new Call(
                ".withoutTrain(" + JavaCode.text(name) + ")",
                spec -> spec.withoutTrain(spec.train(name).number()));
    }

    static Edit changeTrain(String name, TrainSettings settings) {
        return new Call(".changeTrain(" + JavaCode.text(name) + ", it -> it" + settings.code() + ")", spec -> {
            int number = spec.train(name).number();
            return spec.withTrain(number, settings.apply(spec.described(number)));
        });
    }

    static Edit maxSteps(int steps) {
        return new Call(".maxSteps(" + steps + ")", spec -> spec.withMaxSteps(steps));
    }

    static Edit capacity(int trains, List<Cell> cells) {
        return new Call(
                ".capacity(" + trains + ", " + JavaCode.cells(cells) + ")", spec -> spec.withCapacity(trains, cells));
    }

    static Edit unreliableSwitches(double chance, List<Cell> cells) {
        return new Call(
                ".unreliableSwitches(" + chance + ", " + JavaCode.cells(cells) + ")",
                spec -> spec.withUnreliableSwitches(chance, cells));
    }

    static Edit allowActions(TrainKind kind, List<Action> actions) {
        return new Call(
                ".allowActions(TrainKind." + kind.name()
                        + actions.stream().map(action -> ", " + action.name()).collect(Collectors.joining()) + ")",
                spec -> Settings.allowing(spec, kind, actions));
    }

    record Bridge(Cell crossing) implements Edit {
        @Override
        public ScenarioSpec apply(ScenarioSpec spec) {
            return spec.withBridge(crossing);
        }

        @Override
        public String code() {
            return ".bridge(" + JavaCode.cells(List.of(crossing)) + ")";
        }
    }

    record NewStation(Station station) implements Edit {
        @Override
        public ScenarioSpec apply(ScenarioSpec spec) {
            return spec.plusStation(station);
        }

        @Override
        public String code() {
            return ".station(" + JavaCode.text(station.name()) + ", " + JavaCode.cells(station.platforms()) + ")";
        }
    }

    record NewTrain(String name, boolean isWagon, Cell start, Cell target, TrainSettings settings) implements Edit {
        @Override
        public ScenarioSpec apply(ScenarioSpec spec) {
            return spec.plusTrains(
                    List.of(settings.apply((isWagon ? Train.named(name).tons(0).asWagon() : Train.named(name))
                            .from(start)
                            .to(target))));
        }

        @Override
        public String code() {
            return (isWagon ? ".spawn(wagon(" : ".spawn(train(") + JavaCode.text(name) + ").from" + start + ".to"
                    + target + settings.code() + ")";
        }
    }
}
