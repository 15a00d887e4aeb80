package org.flatland4j.analysis.internal.study;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.delays.Delay;
import org.flatland4j.analysis.internal.frames.Call;
import org.flatland4j.analysis.internal.frames.TrainResult;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.effects.Malfunction;
import org.jspecify.annotations.Nullable;

/** What is kept of an episode beyond its totals: its trains, calls, malfunctions and delays, packed as numbers so that Spark can send it. Immutable. */
public final class Details {
    private static final TrainState[] STATES = TrainState.values();
    private static final MalfunctionKind[] KINDS = MalfunctionKind.values();
    private static final Delay.Cause[] CAUSES = Delay.Cause.values();
    private static final Delay.Category[] CATEGORIES = Delay.Category.values();

    private enum Part {
        HEAD,
        TRAINS,
        CALLS,
        MALFUNCTIONS,
        DELAYS
    }

    private final int[][] parts;

    private Details(int[][] parts) {
        this.parts = parts;
    }

    /** Those of an episode, given the calls of its timetable and its delays. */
    public static Details of(Simulation episode, List<Call> planned, List<Delay> delays) {
        List<String> causes = causes(episode.spec());
        return new Details(new int[][] {
            {episode.time(), episode.isOver() ? 1 : 0},
            pack(TrainResult.of(episode), train -> new int[] {
                train.state().ordinal(),
                train.departure(),
                train.arrival(),
                train.distance(),
                train.malfunctions(),
                train.deadlockedSince(),
                (int) (Double.doubleToLongBits(train.reward()) >> 32),
                (int) Double.doubleToLongBits(train.reward())
            }),
            pack(Call.actual(episode, planned), call ->
                    new int[] {call.arrival().orElse(-1), call.departure().orElse(-1), call.served() ? 1 : 0}),
            pack(episode.malfunctions(), hit -> new int[] {
                hit.train(),
                hit.start(),
                hit.duration(),
                hit.node(),
                hit.onMap() ? 1 : 0,
                hit.kind().ordinal(),
                causes.indexOf(hit.cause())
            }),
            pack(delays, delay -> new int[] {
                delay.train(),
                delay.cause().ordinal(),
                delay.cell(),
                delay.onMap() ? 1 : 0,
                delay.waitsFor(),
                delay.headOfQueue(),
                delay.root().malfunction(),
                delay.root().restriction(),
                delay.category().ordinal(),
                delay.firstStep(),
                delay.lastStep(),
                delay.steps()
            })
        });
    }

    private static List<String> causes(ScenarioSpec spec) {
        return Stream.concat(
                        Stream.of(""),
                        MalfunctionModel.of(spec.malfunctions()).causes.stream().map(CauseModel::name))
                .toList();
    }

    private static <T> int[] pack(List<T> items, Function<T, int[]> fields) {
        IntStream.Builder all = IntStream.builder();
        for (T item : items) {
            for (int field : fields.apply(item)) {
                all.add(field);
            }
        }
        return all.build().toArray();
    }

    private <T> List<T> unpack(Part part, Function<IntBuffer, T> item) {
        List<T> items = new ArrayList<>();
        for (IntBuffer in = IntBuffer.wrap(parts[part.ordinal()]); in.hasRemaining(); ) {
            items.add(item.apply(in));
        }
        return items;
    }

    /** The episode's last step. */
    public int time() {
        return parts[Part.HEAD.ordinal()][0];
    }

    /** Whether the episode was over. */
    public boolean isOver() {
        return parts[Part.HEAD.ordinal()][1] == 1;
    }

    /** Its trains. */
    public List<TrainResult> trains() {
        return unpack(
                Part.TRAINS,
                in -> new TrainResult(
                        STATES[in.get()],
                        in.get(),
                        in.get(),
                        in.get(),
                        in.get(),
                        in.get(),
                        Double.longBitsToDouble(((long) in.get() << 32) | Integer.toUnsignedLong(in.get()))));
    }

    /** Its calls, given those of its timetable. */
    public List<Call> calls(List<Call> planned) {
        Iterator<Call> next = planned.iterator();
        return unpack(Part.CALLS, in -> next.next()
                .made(TrainResult.known(in.get()), TrainResult.known(in.get()), in.get() == 1));
    }

    /** Its malfunctions, given its scenario. */
    public List<Malfunction> malfunctions(ScenarioSpec spec) {
        List<String> causes = causes(spec);
        return unpack(
                Part.MALFUNCTIONS,
                in -> new Malfunction(
                        in.get(), in.get(), in.get(), in.get(), in.get() == 1, KINDS[in.get()], causes.get(in.get())));
    }

    /** Its delays. */
    public List<Delay> delays() {
        return unpack(
                Part.DELAYS,
                in -> new Delay(
                        in.get(),
                        CAUSES[in.get()],
                        in.get(),
                        in.get() == 1,
                        in.get(),
                        in.get(),
                        new Delay.Incident(in.get(), in.get()),
                        CATEGORIES[in.get()],
                        in.get(),
                        in.get(),
                        in.get()));
    }

    /** As text, for the way from a worker to the driver. */
    public String toText() {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES
                * Arrays.stream(parts).mapToInt(part -> 1 + part.length).sum());
        IntBuffer ints = bytes.asIntBuffer();
        Arrays.stream(parts).forEach(part -> ints.put(part.length).put(part));
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    /** Those that {@link #toText} gave. */
    public static Details fromText(String text) {
        IntBuffer ints = ByteBuffer.wrap(Base64.getDecoder().decode(text)).asIntBuffer();
        int[][] parts = new int[Part.values().length][];
        for (int part = 0; part < parts.length; part++) {
            parts[part] = new int[ints.get()];
            ints.get(parts[part]);
        }
        return new Details(parts);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Details details && Arrays.deepEquals(parts, details.parts);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(parts);
    }
}
