package org.flatland4j.python.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The arrays that Python reads and writes, each with one entry for every train of every environment. */
public final class Sheets {
    final IntBuffer actions;
    final FloatBuffer observations;
    final FloatBuffer finalObservations;
    final DoubleBuffer rewards;
    final DoubleBuffer speeds;
    final IntBuffer malfunctions;
    final ByteBuffer states;
    final ByteBuffer actionRequired;
    final ByteBuffer actionMasks;
    final ByteBuffer terminated;
    final ByteBuffer truncated;

    /** For each environment: whether its episode has just ended, and then its score and its share of arrived trains. */
    final ByteBuffer over;

    final DoubleBuffer scores;
    final DoubleBuffer arrivalRates;

    /** On memory that Python owns, by the names that it has there. */
    public Sheets(Map<String, ByteBuffer> shared) {
        Function<String, ByteBuffer> named =
                name -> Objects.requireNonNull(shared.get(name), name).order(ByteOrder.nativeOrder());
        actions = named.apply("actions").asIntBuffer();
        observations = named.apply("observations").asFloatBuffer();
        finalObservations = named.apply("final_observations").asFloatBuffer();
        rewards = named.apply("rewards").asDoubleBuffer();
        speeds = named.apply("speed").asDoubleBuffer();
        malfunctions = named.apply("malfunction").asIntBuffer();
        states = named.apply("state");
        actionRequired = named.apply("action_required");
        actionMasks = named.apply("action_mask");
        terminated = named.apply("terminated");
        truncated = named.apply("truncated");
        over = named.apply("episode_over");
        scores = named.apply("score").asDoubleBuffer();
        arrivalRates = named.apply("arrival_rate").asDoubleBuffer();
    }

    static byte flag(boolean value) {
        return value ? (byte) 1 : 0;
    }
}
