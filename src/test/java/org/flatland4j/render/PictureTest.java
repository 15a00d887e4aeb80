package org.flatland4j.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.train;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.render.internal.web.TableView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class PictureTest {
    static final List<String> NAMES = List.of("<b>&\"</script>", "Zürich", "東京", "&amp; $1$ \u0001");

    static Scenario awkwardNames() {
        return Fixtures.line(14)
                .spawn(IntStream.range(0, 4)
                        .mapToObj(i -> train(NAMES.get(i)).from(0, 1 + 3 * i).to(0, 13))
                        .toList());
    }

    static List<String> texts(String svg) throws Exception {
        var texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent())
                .toList();
    }

    @Test
    void namesStayTextInAWellFormedMap() throws Exception {
        assertThat(texts(awkwardNames().map().svg()))
                .contains("<b>&\"</script>", "Zürich", "東京", "&amp; $1$ \ufffd", "0", "13");
        assertThat(awkwardNames().start().html())
                .doesNotContain("<b>", "</script>")
                .contains("&lt;b&gt;&amp;&quot;&lt;/script&gt;");
    }

    @Test
    void aTrainIsPaintedInItsCellInTheColourOfItsState(@TempDir Path folder) throws IOException {
        Episode episode =
                Fixtures.line(8).spawn(train().from(0, 1).to(0, 6)).start().run(forward(), 4);
        BufferedImage image = ImageIO.read(episode.save(folder + "/map.png").toFile());
        // Cells are 56 pixels from (36, 52), and a PNG has twice the size.
        IntUnaryOperator colourInColumn = col -> image.getRGB(2 * (36 + 56 * col + 12), 2 * (52 + 28)) & 0xffffff;
        assertThat(IntStream.range(0, 8).filter(col -> colourInColumn.applyAsInt(col) == 0x0072b2))
                .containsExactly(3);
    }

    @Test
    void aLongTableShowsItsHeadTailAndSize() {
        Table table = Table.create("Long", IntColumn.indexColumn("n", 5000, 0));
        assertThat(new TableView(table).html())
                .contains(">0<", ">4999<", "5,000 rows, 1 column")
                .doesNotContain(">2500<")
                .hasSizeLessThan(8000);
        assertThat(new TableView(Table.create()).toString()).contains("0 rows");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void theStateDiagramHasEveryChangeThatOccurs(RuleSets.Share share) {
        share.seeds(20).forEach(seed -> {
            Episode episode = share.crowd(seed, 7, 12).run(random());
            String diagram = episode.stateDiagram().toString();
            episode.stateChanges().forEach(row -> assertThat(diagram)
                    .containsPattern(row.getString("from") + " to " + row.getString("to") + " \\([a-z, ]+: "
                            + row.getInt("count") + "\\)"));
        });
    }
}
