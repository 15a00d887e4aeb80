package org.flatland4j.bench;

import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.challenge;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.study;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.flatland4j.Episode;
import org.flatland4j.Journeys;
import org.flatland4j.Scenario;
import org.flatland4j.StudyResult;
import org.flatland4j.signalling.Radio;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import tech.tablesaw.api.Table;

/** First calls, each in a new Java. Only what a call cannot do without has run before it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(3)
public class LayerBenchmark {
    /** Generates the challenge's largest size. */
    @Benchmark
    public Scenario generate() {
        return challenge(14).generate();
    }

    /** Generates 80 trains, and runs them under the planner. */
    @Benchmark
    public Episode plannedEpisode() {
        return challenge(4).generate().run(planner());
    }

    /** Generates 20 trains, and runs 500 steps on a perfect radio. */
    @Benchmark
    public Episode signals() {
        return cities(5)
                .size(30, 35)
                .trains(20)
                .seed(2)
                .malfunctions(every(200))
                .generate()
                .maxSteps(500)
                .radio(Radio.perfect())
                .run(signalling());
    }

    /** Compares two dispatchers on 80 trains, at two rates of breakdowns and on 50 seeds. */
    @Benchmark
    @Fork(1)
    public StudyResult dispatcherStudy() {
        return study(challenge(4).generate())
                .vary("interval", List.of(300, 1000), (scenario, interval) -> scenario.malfunctions(every(interval)))
                .policies(avoidDeadlocks(), planner())
                .seeds(50)
                .run();
    }

    /** A day with 10,000 passengers on 80 trains. */
    @State(Scope.Benchmark)
    public static class Day {
        private final Episode episode = cities(9)
                .size(60, 60)
                .trains(80)
                .stops(3)
                .seed(1)
                .malfunctions(every(500))
                .generate()
                .changeTrains(train -> train.toTrain().seats(200))
                .randomDemand(10_000, 0, 1)
                .run(planner().iterations(0));
    }

    /** Its passengers' journeys. */
    @Benchmark
    public Journeys journeys(Day day) {
        return day.episode.journeys();
    }

    /** Generates 1000×1000 cells with 5,000 trains and runs them to the end. */
    @Benchmark
    @Fork(value = 1, jvmArgs = "-Xmx2g")
    public Episode generateAndRunHuge() {
        return cities(500)
                .size(1000, 1000)
                .trains(5000)
                .speeds(1, 0.5, 0.33, 0.25)
                .malfunctions(every(36_000))
                .generate()
                .run(shortestPath());
    }

    /** An episode of the largest challenge size that is over. */
    @State(Scope.Benchmark)
    public static class Finished {
        private final Episode episode = challenge(14).generate().run(shortestPath());
    }

    /** Its steps frame, of over a million rows. */
    @Benchmark
    public Table stepsFrame(Finished finished) {
        return finished.episode.steps();
    }
}
