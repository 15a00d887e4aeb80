package org.flatland4j.sim.internal.coupling;

/** An order to couple a vehicle to a train, or with a hauler of NONE to uncouple it. */
public record Coupling(int vehicle, int hauler) {}
