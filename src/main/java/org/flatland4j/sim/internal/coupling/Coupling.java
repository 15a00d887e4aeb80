package org.flatland4j.sim.internal.coupling;

/** An order to couple a vehicle to a train, or with a hauler of NONE to uncouple it. */
public record Coupling(int vehicle, int hauler) {
    /** Whether a train has to stand for it, given what hauls each vehicle. */
    public boolean involves(int train, int[] haulers) {
        return train == hauler || train == (haulers.length == 0 ? vehicle : Couplings.leader(haulers, vehicle));
    }
}
