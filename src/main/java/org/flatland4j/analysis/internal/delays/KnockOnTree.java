package org.flatland4j.analysis.internal.delays;

import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.effects.Malfunction;
import tech.tablesaw.api.Table;

/** The trains that one incident delayed, each below the train through which it first did, and when the railway had recovered. */
public final class KnockOnTree {
    /**
     * A delayed train.
     *
     * @param parent the train that passed the delay on, or NONE if the incident struck it itself or changed the dispatcher's plan
     * @param generation 0 for the trains that the incident struck, and one more for each train in between
     * @param recovery the step at which it had caught up or had arrived, if it has
     */
    public record Branch(int train, int parent, int generation, List<Delay> delays, OptionalInt recovery) {
        /** The steps that it lost and did not make up. */
        public int stepsLost() {
            return delays.stream()
                    .filter(delay -> delay.category() != Delay.Category.ABSORBED)
                    .mapToInt(Delay::steps)
                    .sum();
        }

        int stepsAbsorbed() {
            return delays.stream().mapToInt(Delay::steps).sum() - stepsLost();
        }
    }

    /** The episode. */
    public final Simulation simulation;
    /** The trains, each followed by those below it. */
    public final List<Branch> branches = new ArrayList<>();
    /** The incident in words. */
    public final String subject;
    /** The step in which the incident began. */
    public final int start;

    private final int end;
    private final int struck;
    private final boolean isCompared;
    private final boolean isPlanned;

    /** That of a malfunction, by its number. */
    public static KnockOnTree ofMalfunction(Simulation simulation, int number) {
        Malfunction hit = simulation.malfunction(number);
        return new KnockOnTree(
                simulation,
                new Delay.Incident(number, NONE),
                "malfunction " + number,
                hit.start(),
                hit.duration(),
                hit.train());
    }

    /** That of a restriction of track, by its number. */
    public static KnockOnTree ofRestriction(Simulation simulation, int number) {
        TrackRestriction restriction = simulation.restriction(number);
        return new KnockOnTree(
                simulation,
                new Delay.Incident(NONE, number),
                "restriction " + number,
                restriction.start(),
                restriction.duration(),
                NONE);
    }

    private KnockOnTree(
            Simulation simulation, Delay.Incident incident, String subject, int start, int duration, int struck) {
        if (!simulation.recording().isOff()
                && simulation.firstStep() > simulation.compiled().firstStep
                && start <= simulation.firstStep()) {
            throw new FlatlandException(
                    "The spread of " + subject + " cannot be followed: it began at step " + start
                            + ", and only what came after step " + simulation.firstStep() + " is recorded.",
                    "Keep more steps with keepSteps(...), or ask whatIfNot(...).");
        }
        this.simulation = simulation;
        this.subject = subject;
        this.start = start;
        this.struck = struck;
        end = start + duration;
        Attribution attribution = new Attribution(simulation);
        isCompared = attribution.isCompared();
        isPlanned = incident.restriction() != NONE
                && simulation.restriction(incident.restriction()).isAnnounced();
        Map<Integer, List<Delay>> delayed = attribution.delays().stream()
                .filter(delay -> delay.root().equals(incident) && delay.steps() > 0)
                .sorted(Comparator.comparingInt(Delay::firstStep).thenComparing(delay -> delay.train() != struck))
                .collect(Collectors.groupingBy(Delay::train, LinkedHashMap::new, Collectors.toList()));
        Map<Integer, Branch> known = new LinkedHashMap<>();
        delayed.forEach((train, delays) -> {
            boolean isStruck = train == struck || delays.get(0).isDirect();
            Optional<Branch> parent = isStruck
                    ? Optional.empty()
                    : Stream.concat(
                                    delays.stream().flatMap(delay -> Stream.of(delay.waitsFor(), delay.headOfQueue())),
                                    Stream.of(struck))
                            .flatMap(other -> Stream.ofNullable(known.get(other)))
                            .findFirst();
            known.put(
                    train,
                    new Branch(
                            train,
                            parent.map(Branch::train).orElse(NONE),
                            isStruck ? 0 : 1 + parent.map(Branch::generation).orElse(0),
                            delays,
                            attribution.recovery(
                                    train, delays.get(delays.size() - 1).lastStep())));
        });
        Map<Integer, List<Branch>> children = known.values().stream().collect(Collectors.groupingBy(Branch::parent));
        for (Deque<Branch> open = new ArrayDeque<>(children.getOrDefault(NONE, List.of())); !open.isEmpty(); ) {
            branches.add(open.removeFirst());
            List<Branch> below = children.getOrDefault(branches.get(branches.size() - 1).train, List.of());
            IntStream.range(0, below.size()).forEach(nth -> open.addFirst(below.get(below.size() - 1 - nth)));
        }
    }

    /** The step by which the incident was over and each train with more than a slight delay had caught up or had arrived. It is empty if one had done neither by the end. */
    public OptionalInt recovery() {
        List<Branch> delayed = branches.stream()
                .filter(branch -> branch.generation == 0 || branch.stepsLost() + branch.stepsAbsorbed() > slight())
                .toList();
        return (end > simulation.time() + 1 && !simulation.isOver())
                        || delayed.stream().anyMatch(branch -> branch.recovery.isEmpty())
                ? OptionalInt.empty()
                : IntStream.concat(IntStream.of(end), delayed.stream().flatMapToInt(branch -> branch.recovery.stream()))
                        .max();
    }

    /** What another platform costs. A planner that has been disturbed may choose one for any later train. */
    private int slight() {
        return simulation.spec().clock().map(clock -> clock.steps("1 min")).orElse(2);
    }

    /** How many other trains lost how much, in words. */
    public String summary() {
        List<Branch> others =
                branches.stream().filter(branch -> branch.train != struck).toList();
        return Text.count(others.size(), struck == NONE ? "train" : "other train") + " lost "
                + simulation
                        .spec()
                        .times()
                        .span(others.stream().mapToInt(Branch::stepsLost).sum());
    }

    /** The findings in sentences. */
    public List<String> sentences() {
        Times times = simulation.spec().times();
        int absorbed = branches.stream().mapToInt(Branch::stepsAbsorbed).sum();
        List<String> sentences = new ArrayList<>();
        sentences.add("Through " + subject + ", which lasted " + times.span(end - start) + ", " + summary()
                + (absorbed > 0 ? ", and made up " + times.span(absorbed) + " more." : "."));
        sentences.add(recovery().stream()
                .mapToObj(step -> "The railway had recovered at " + times.moment(step) + ", after "
                        + times.span(step - start) + ", apart from delays of up to " + times.span(slight()) + ".")
                .findAny()
                .orElse("The railway had not recovered by " + times.moment(simulation.time())
                        + ", so that took more than " + times.span(Math.max(0, simulation.time() - start)) + "."));
        int deadlocked = simulation.deadlocks().count();
        if (deadlocked > 0 && recovery().isPresent()) {
            sentences.add("It is still not running freely: " + Text.count(deadlocked, "train")
                    + " ended in a deadlock that is not put down to " + subject + ".");
        }
        long underway = branches.stream()
                .filter(branch -> simulation.arrays().arrival[branch.train] == 0)
                .count();
        if (underway > 0) {
            sentences.add("For " + Text.count(underway, "train") + " without an arrival, only the time lost up to "
                    + times.moment(simulation.time()) + " is counted.");
        }
        if (isPlanned) {
            sentences.add(
                    "An undisturbed day has this restriction too, so detours, holds and their knock-on delays are not counted. Use whatIfNot(restriction) for all.");
        }
        if (!isCompared) {
            sentences.add(
                    "With no undisturbed day to compare, only chains of waiting trains are counted. Use drivenBy(policy) for all.");
        }
        return sentences;
    }

    /** A row for each train. */
    public Table table() {
        return Frame.of("Spread of " + subject, branches)
                .ints("train", Branch::train)
                .texts("name", branch -> simulation.spec().train(branch.train).name())
                .optionalInts("through", branch -> DelayFrame.number(branch.parent))
                .ints("generation", Branch::generation)
                .ints("firstStep", branch -> branch.delays.get(0).firstStep())
                .ints("stepsLost", Branch::stepsLost)
                .ints("stepsAbsorbed", Branch::stepsAbsorbed)
                .optionalInts("recovery", Branch::recovery)
                .table(simulation.spec());
    }
}
