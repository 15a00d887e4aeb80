package org.flatland4j.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.flatland4j.base.internal.Progress;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void itWaitsASecondUpdatesRarelyAndClearsUp() {
        List<String> shown = new ArrayList<>();
        AtomicLong millis = new AtomicLong();
        try (Progress bar =
                new ProgressBar("Steps", view -> shown.add(view.toString()), () -> millis.get() * 1_000_000)) {
            for (int step = 1; step <= 1300; step++) {
                millis.set(step);
                bar.update(step, 2000);
            }
        }
        assertThat(shown)
                .hasSize(3)
                .startsWith("[###############...............] Steps: 1,000 of 2,000")
                .endsWith("");
    }
}
