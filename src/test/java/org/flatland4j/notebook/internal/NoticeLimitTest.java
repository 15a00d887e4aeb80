package org.flatland4j.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoticeLimitTest {
    private final NoticeLimit limit = new NoticeLimit();

    private List<String> loop(long statement) {
        return IntStream.range(0, 100)
                .boxed()
                .flatMap(run -> limit.pass(statement, List.of("Run " + run)).stream())
                .toList();
    }

    @Test
    void eachStatementShowsItsFirstNoticesAndSaysThatThereAreMore() {
        assertThat(loop(1)).hasSize(11).last().asString().contains("left out");
        assertThat(loop(2)).hasSize(11).startsWith("Run 0");
        assertThat(loop(0)).hasSize(100);
    }
}
