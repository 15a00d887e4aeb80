package org.flatland4j.bench;

import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.planner;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.Episode;
import org.flatland4j.Flatland;
import org.flatland4j.Scenario;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.scenario.Train;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Simulation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import tech.tablesaw.api.Table;

/** The largest challenge size, and one with ten times its cells, cities and trains. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(1)
public class ScaleBenchmark {
    private static final int AVOIDED_STEPS = 300;

    /** How many times the largest size. */
    @Param({"1", "10"})
    public int scale;

    private Scenario scenario;
    private List<Train> trains;
    private Episode avoided;
    private Episode begun;
    private Policy plan;

    /** Records some steps of a flowing episode, a quarter of the way through. */
    @Setup
    public void prepare() {
        scenario = generate();
        trains = IntStream.range(0, scenario.trainCount())
                .mapToObj(train -> scenario.train(train).toTrain())
                .toList();
        avoided = avoidDeadlocks();
        Episode episode = scenario.start().run(planner().iterations(0), scenario.maxSteps() / 4);
        begun = episode.fork();
        plan = Workload.playing(Workload.record(episode, planner().iterations(0), Workload.STEPS), begun.time());
    }

    @Benchmark
    public Scenario generate() {
        int side = (int) Math.round(158 * Math.sqrt(scale));
        return cities(41 * scale)
                .size(side, side)
                .trains(Workload.TRAINS * scale)
                .speeds(1, 0.5, 0.33, 0.25)
                .malfunctions(every(36_000))
                .generate();
    }

    /** So many recorded steps of all trains. */
    @Benchmark
    public Episode steps() {
        return begun.fork().run(plan, Workload.STEPS);
    }

    /** The first steps of an episode under {@code avoidDeadlocks()}. */
    @Benchmark
    public Episode avoidDeadlocks() {
        return scenario.start().run(Flatland.avoidDeadlocks(), AVOIDED_STEPS);
    }

    /** The delays in those steps. The fork knows nothing yet of their deadlocks. */
    @Benchmark
    public Table delays() {
        return avoided.fork().delays();
    }

    /** All trains, spawned one at a time, and the timetable that follows from them. */
    @Benchmark
    public Object spawn() {
        Scenario growing = scenario.withoutTrains();
        for (Train train : trains) {
            growing = growing.spawn(train);
        }
        return growing.train(0);
    }

    /** Prints the bytes of a scenario, of an episode's state, and of the recording of those steps. */
    public static void main(String[] arguments) {
        JsonLine bytes = new JsonLine();
        for (int scale : new int[] {1, 10}) {
            ScaleBenchmark size = new ScaleBenchmark();
            size.scale = scale;
            size.prepare();
            Simulation before = Simulation.behind(size.begun.situation());
            Simulation after = Simulation.behind(size.steps().situation());
            bytes.put("scenario " + scale, retained(size::generate))
                    .put("state " + scale, retained(() -> new Simulation(before.compiled(), 0)))
                    .put("recording " + scale, (double)
                            (after.recording().bytes() - before.recording().bytes()));
        }
        System.out.println(bytes);
    }

    private static double retained(Supplier<Object> make) {
        long before = usedHeap();
        List<Object> copies = Stream.generate(make).limit(8).toList();
        return (double) (usedHeap() - before) / copies.size();
    }

    private static long usedHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
