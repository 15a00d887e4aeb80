package org.flatland4j.signalling.internal;

/** An action with its common payload. Its timestamp is the step and the sender's own count of its actions. */
public record Message(String layoutId, int sender, int step, int sequence, Event event) {}
