package org.flatland4j.sim.internal.deadlock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.Random;
import org.junit.jupiter.api.Test;

class QueuesTest {

    @Test
    void everyQueueEndsWhereWalkingAlongItEnds() {
        Random random = new Random(1);
        for (int trains = 1; trains < 20; trains++) {
            Queues queues = new Queues(trains);
            for (int moment = 0; moment < 50; moment++) {
                int[] ahead = random.ints(trains, NONE, trains).toArray();
                queues.reset(train -> ahead[train]);
                for (int train : random.ints(trains, 0, trains).toArray()) {
                    int head = train;
                    boolean cameBack = false;
                    for (int walked = 0; walked < trains && ahead[head] != NONE; walked++) {
                        head = ahead[head];
                        cameBack |= head == train;
                    }
                    assertThat(queues.head(train)).isEqualTo(head);
                    assertThat(queues.waitsOutsideRing(train)).isEqualTo(ahead[head] != NONE && !cameBack);
                }
            }
        }
    }
}
