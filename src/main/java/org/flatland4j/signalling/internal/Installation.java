package org.flatland4j.signalling.internal;

import java.util.Optional;
import java.util.Set;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.scenario.internal.Setting;
import org.flatland4j.signalling.Layout;
import org.flatland4j.signalling.Radio;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.sim.Policy;

/** How signalling is set up: its layout if not the plain one, whether the panel works by itself, the trains that have no driver, and whether whole routes are booked. */
public record Installation(
        Optional<Layout> layout,
        boolean setsRoutes,
        boolean addsTrains,
        Set<String> uncontrolled,
        boolean booksRoutes) {
    /** Refuses route setting where trains or switches are left to others. */
    public Installation {
        if (booksRoutes && !(setsRoutes && addsTrains && uncontrolled.isEmpty())) {
            throw new FlatlandException(
                    "Route setting decides when every train departs and how every switch lies, so none can be by hand or uncontrolled.",
                    "Leave out settingRoutes(), or the other setting.");
        }
    }

    /** The radio between a scenario's devices. With none, they all run in the panel's simulator. */
    public static final Setting<Optional<Radio>> RADIO = new Setting<>(Optional.empty());

    /** The ID of a policy's own layout, which its name does not tell; empty for any other policy. */
    public static String layoutId(Policy policy) {
        return policy instanceof Signalling signalling
                ? Facades.behind(signalling)
                        .layout
                        .map(layout -> Facades.behind(layout).id)
                        .orElse("")
                : "";
    }
}
