package org.flatland4j.signalling.internal;

import org.flatland4j.base.internal.Text;

/** A device, and the number of the train, switch or signal that it owns. */
public record Device(Kind kind, int number) {
    /** The kinds of device. */
    public enum Kind {
        /** The control panel, with everything simulated in it. */
        SIMULATOR,
        /** The control panel on a radio, which owns the uncontrolled trains. */
        PANEL,
        /** On a controlled train. */
        DRIVER,
        /** Throws a switch. */
        SWITCH,
        /** Works out a signal's aspect and shows it. */
        SIGNAL_LIGHT,
        /** Tells a passing train where it is, and the aspect. */
        MILESTONE,
        /** Notices any train, but not which. */
        SENSOR
    }

    boolean owns(Kind owner, int thing) {
        return kind == Kind.SIMULATOR || (kind == owner && number == thing);
    }

    boolean isPanel() {
        return kind == Kind.SIMULATOR || kind == Kind.PANEL;
    }

    @Override
    public String toString() {
        return isPanel() ? "panel" : Text.words(kind) + " " + number;
    }
}
