package org.flatland4j.scenario.internal;

import java.util.Arrays;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.Rules;

/** The rule sets, oldest first, and what each of them knows. Other code asks for these properties, never for a version. */
public enum RuleSet {
    /** The rules of flatland-rl 3.0.15. */
    FLATLAND_3("3", 3, 0),
    /** The rules of flatland-rl 4.2.6. */
    FLATLAND_4("4", 4, 2),
    /** The rules of flatland-rl 4.3.0. */
    FLATLAND_4_3("4.3", 4, 3);

    private final String label;
    private final int version;
    private final int minorVersion;

    RuleSet(String label, int version, int minorVersion) {
        this.label = label;
        this.version = version;
        this.minorVersion = minorVersion;
    }

    /** The rule set of some rules. */
    public static RuleSet of(Rules rules) {
        return of(rules.version(), rules.minorVersion());
    }

    /** The rule set of a version of flatland-rl. */
    public static RuleSet of(int version, int minorVersion) {
        for (RuleSet set : values()) {
            if (set.version == version && set.minorVersion == minorVersion) {
                return set;
            }
        }
        throw unknown(version + "." + minorVersion);
    }

    /** The rule set that files and the command line call "3", "4" or "4.3". A version such as "4.2.6" is understood too. */
    public static RuleSet named(String name) {
        return Arrays.stream(values())
                .filter(set ->
                        name.equals(set.label) || name.matches(set.version + "\\." + set.minorVersion + "(\\.\\d+)?"))
                .findFirst()
                .orElseThrow(() -> unknown(name));
    }

    private static FlatlandException unknown(String name) {
        return new FlatlandException(
                "There are no rules " + Text.quote(name) + ".",
                "Choose one of "
                        + Text.list(
                                Arrays.stream(values()).map(set -> set.label).toList()) + ".");
    }

    /** Its name as a number: 3, 4 or 4.3. */
    public double number() {
        return Double.parseDouble(label);
    }

    /** Its name in files and on the command line. */
    public String label() {
        return label;
    }

    /** Its version of flatland-rl without the minor version. */
    public int version() {
        return version;
    }

    /** The second number of its version of flatland-rl. */
    public int minorVersion() {
        return minorVersion;
    }

    /** Its rules with trains that start and stop at once. */
    public Rules rules() {
        return new Rules(version, minorVersion, 1, 1);
    }

    /** Its rules with the acceleration and braking of other rules, if it has those. */
    public Rules replacing(Rules other) {
        return hasVariableSpeed() ? rules().acceleration(other.acceleration()).braking(other.braking()) : rules();
    }

    /** Whether trains are expected to call at their stops, and the reward has factors for that. */
    public boolean hasStops() {
        return since(FLATLAND_4);
    }

    /** Whether a bridge holds a train on each level. */
    public boolean hasBridges() {
        return since(FLATLAND_4);
    }

    /** Whether speeds are exact fractions that acceleration and braking change. */
    public boolean hasVariableSpeed() {
        return since(FLATLAND_4);
    }

    /** Whether the first move that a train gets in a cell, or before it departs, binds it. */
    public boolean storesMoves() {
        return !since(FLATLAND_4);
    }

    /** Whether an episode goes on from the step at which its file was saved. */
    public boolean resumesSavedState() {
        return since(FLATLAND_4);
    }

    /** Whether malfunctions are drawn from tables that are made from a file's random state. */
    public boolean drawsFromTables() {
        return since(FLATLAND_4);
    }

    /** Whether a train that is told to stop, and can, pays no collision. */
    public boolean sparesWantedHalts() {
        return since(FLATLAND_4_3);
    }

    /** Whether the times at a stop come only from the platforms on which the train stood. */
    public boolean judgesStopsByHalts() {
        return since(FLATLAND_4_3);
    }

    /** Whether flatland-rl tells the headings in a cell apart for targets and punctuality, and saves stations. */
    public boolean hasTargetSets() {
        return since(FLATLAND_4_3);
    }

    /** Whether flatland-rl can load a conditional malfunction from a file. */
    public boolean savesConditionalEffects() {
        return since(FLATLAND_4_3);
    }

    private boolean since(RuleSet first) {
        return compareTo(first) >= 0;
    }
}
