package org.flatland4j.analysis.internal.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.signalling.internal.Installation;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.StudyDesign;

/** Finds out where a study cannot mean what it says. */
public final class StudyChecks {
    static final String WITHOUT_MEMORY =
            "A rule, a reward or a policy must not remember other episodes. For wear, use cause(...).wear(shape), and for a policy withState(...).";

    private StudyChecks() {}

    /** A warning for each setting that has two values which give the same scenario, whatever the other settings are. */
    public static List<String> idleSettings(StudyPlan plan) {
        StudyDesign design = plan.design;
        List<String> prints = design.factors().isEmpty()
                ? List.of()
                : plan.variants.stream().map(ScenarioFiles::fingerprint).toList();
        List<String> warnings = new ArrayList<>();
        for (int factor = 0, stride = design.variants() / design.scenarios().size();
                factor < design.factors().size();
                factor++) {
            List<Object> values = design.factors().get(factor).values();
            stride /= values.size();
            int own = factor;
            int gap = stride;
            List<Integer> firsts = IntStream.range(0, design.variants())
                    .filter(variant -> design.valueOf(variant, own) == 0)
                    .boxed()
                    .toList();
            Map<List<String>, Integer> seen = new HashMap<>();
            for (int value = 0; value < values.size(); value++) {
                int later = value;
                Integer earlier = seen.putIfAbsent(
                        firsts.stream()
                                .map(first -> prints.get(first + later * gap))
                                .toList(),
                        value);
                if (earlier != null
                        && firsts.stream()
                                .allMatch(first -> hasSameCode(
                                        plan.variants.get(first + earlier * gap),
                                        plan.variants.get(first + later * gap)))) {
                    warnings.add(
                            "The setting "
                                    + Text.quote(design.factors().get(factor).name()) + " gives the same scenario for "
                                    + values.get(earlier) + " and " + values.get(value)
                                    + ". A later setting may overwrite it, as malfunctions(...) replaces the whole model, and the study sets the seed itself.");
                    break;
                }
            }
        }
        return warnings;
    }

    private static boolean hasSameCode(ScenarioSpec one, ScenarioSpec other) {
        return (ScenarioFiles.ownCode(one).isEmpty()
                        && ScenarioFiles.ownCode(other).isEmpty())
                || one.hasSameSettings(other);
    }

    /** A warning if an episode under a malfunction rule of the user's ends otherwise when it is run again. The first and the last are tried. */
    public static List<String> memory(StudyRows rows) {
        int[] ruled = IntStream.range(0, rows.outcomes().size())
                .filter(episode -> rows.outcomes().get(episode).error().isEmpty()
                        && MalfunctionModel.of(rows.plan()
                                        .variants
                                        .get(rows.plan().design.variantOf(episode))
                                        .malfunctions())
                                .rule
                                .isPresent())
                .toArray();
        try {
            IntStream.of(0, ruled.length - 1)
                    .distinct()
                    .filter(nth -> ruled.length > 0)
                    .forEach(nth -> rows.episode(ruled[nth]));
            return List.of();
        } catch (FlatlandException differs) {
            return List.of("The study's episodes depend on each other: one ends otherwise when it is run again. "
                    + WITHOUT_MEMORY);
        }
    }

    /** Whether all seeds of a group give the same episode, so that its means are exact. */
    static boolean isCertain(ScenarioSpec spec, Policy policy) {
        MalfunctionModel model = MalfunctionModel.of(spec.malfunctions());
        return Policies.ignoresSeed(policy)
                && ScenarioFiles.ownCode(spec).isEmpty()
                && spec.get(Installation.RADIO).isEmpty()
                && spec.trackPlan().random().isEmpty()
                && spec.trackPlan().switches().chances().isEmpty()
                && model.rate == 0
                && model.trainRates.isEmpty()
                && model.effects.isEmpty()
                && model.causes.isEmpty();
    }
}
