package org.flatland4j.spark.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.flatland4j.analysis.internal.study.StudyPlan;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Gathering;
import org.flatland4j.sim.internal.StudyDesign;
import org.jspecify.annotations.Nullable;

/** All that a worker needs of a study. The settings have been applied already, so their lambdas stay behind. It holds only arrays, which any of Spark's serializers can send. */
final class SerializedStudy implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[][] scenarios;
    private final byte[][] policies;
    private final long[] seeds;
    private final byte[] gathering;

    /** Made once on each worker, and shared by its tasks. */
    private transient @Nullable StudyPlan plan;

    SerializedStudy(StudyPlan original) {
        scenarios = original.variants.stream().map(SerializedStudy::pack).toArray(byte[][]::new);
        policies = original.design.policies().stream().map(PolicyBytes::pack).toArray(byte[][]::new);
        gathering = CodeBytes.pack(original.design.gathering(), "A measure cannot be sent to a cluster");
        seeds = original.design.seeds().stream().mapToLong(Long::longValue).toArray();
    }

    private static byte[] pack(ScenarioSpec spec) {
        List<String> code = ScenarioFiles.ownCode(spec);
        if (!code.isEmpty()) {
            throw new FlatlandException(
                    "The scenario" + (spec.name().isEmpty() ? "" : " " + Text.quote(spec.name()))
                            + " cannot be sent to a cluster, because its " + String.join(" and its ", code)
                            + (code.size() == 1 ? " is" : " are") + " code of your own.",
                    "Use a built-in one, or run the study on this machine.");
        }
        return ScenarioFiles.toBytes(spec);
    }

    /** The values of these episodes' outcomes. */
    String[][] run(int[] episodes) {
        StudyPlan opened = open();
        return Arrays.stream(episodes)
                .mapToObj(episode -> opened.run(episode).toTexts())
                .toArray(String[][]::new);
    }

    private synchronized StudyPlan open() {
        if (plan == null) {
            plan = new StudyPlan(new StudyDesign(
                    Arrays.stream(scenarios).map(ScenarioFiles::fromBytes).toList(),
                    List.of(),
                    Arrays.stream(policies).map(PolicyBytes::unpack).toList(),
                    Arrays.stream(seeds).boxed().toList(),
                    (Gathering) CodeBytes.unpack(gathering, "a measure")));
        }
        return plan;
    }
}
