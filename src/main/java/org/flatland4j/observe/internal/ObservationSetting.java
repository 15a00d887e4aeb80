package org.flatland4j.observe.internal;

import java.util.Optional;
import org.flatland4j.observe.NumericObservation;
import org.flatland4j.observe.TreeObservation;
import org.flatland4j.scenario.internal.Setting;

/** The observation that belongs to a scenario. */
public final class ObservationSetting {
    /** Its key. Unless set, it is the challenge's usual one. */
    public static final Setting<NumericObservation<?>> KEY =
            new Setting<>(new TreeObservation(2, Optional.empty(), false).predicting(30));

    private ObservationSetting() {}
}
