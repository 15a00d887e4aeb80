package org.flatland4j.transport;

import java.util.List;

/** Which chain a load takes. It is asked again at each call of a train that the load is on or could board, and after a missed connection. */
@FunctionalInterface
public interface JourneyChoice {
    /** One of the options. There is at least one, and each has more rides and arrives earlier than the one before. */
    Chain choose(Load load, List<Chain> options);
}
