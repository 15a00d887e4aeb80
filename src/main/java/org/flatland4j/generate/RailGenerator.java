package org.flatland4j.generate;

import java.util.Random;
import org.flatland4j.rail.Railway;

/** Lays out rails and stations: the infrastructure manager's part. */
public interface RailGenerator {
    /** A railway of this size. All of its chance must come from the random generator. */
    Railway generate(int rows, int columns, Random random);
}
