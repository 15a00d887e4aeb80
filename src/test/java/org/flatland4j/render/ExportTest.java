package org.flatland4j.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.sideBySide;
import static org.flatland4j.Flatland.train;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.render.internal.explorer.PlayerContent;
import org.flatland4j.render.internal.image.Pixels;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.sim.Action;
import org.jcodec.api.FrameGrab;
import org.jcodec.common.io.NIOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;

class ExportTest {
    private static final int MOVING = 0x0072b2;

    @TempDir
    Path folder;

    /** In column 1 after step 2, and one further after each step. */
    private static Episode run(int steps) {
        return Fixtures.line(8).spawn(train("IC").from(0, 1).to(0, 6)).start().run(forward(), steps);
    }

    /** Cells are 56 pixels from (36, 52). This point is on the body of a train that heads east. */
    private static IntStream columnsOf(int color, IntBinaryOperator pixels) {
        return IntStream.range(0, 8)
                .filter(col -> (pixels.applyAsInt(36 + 56 * col + 12, 52 + 28) & 0xffffff) == color);
    }

    @Test
    void aGifShowsTheTrainInEachCellInTurn() throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
        try (ImageInputStream in =
                ImageIO.createImageInputStream(run(6).save(folder + "/film.gif").toFile())) {
            reader.setInput(in);
            // Three steps take a second, which has 20 frames.
            assertThat(reader.getNumImages(true)).isEqualTo(41);
            BufferedImage screen =
                    new BufferedImage(reader.getWidth(0), reader.getHeight(0), BufferedImage.TYPE_INT_RGB);
            for (int frame = 0; frame <= 40; frame++) {
                var tree = (IIOMetadataNode) reader.getImageMetadata(frame).getAsTree("javax_imageio_gif_image_1.0");
                var place = (IIOMetadataNode)
                        tree.getElementsByTagName("ImageDescriptor").item(0);
                screen.getGraphics()
                        .drawImage(
                                reader.read(frame),
                                Integer.parseInt(place.getAttribute("imageLeftPosition")),
                                Integer.parseInt(place.getAttribute("imageTopPosition")),
                                null);
                if (frame % 20 == 0) {
                    assertThat(columnsOf(MOVING, screen::getRGB))
                            .isEqualTo(
                                    List.of(List.of(), List.of(2), List.of(5)).get(frame / 20));
                }
            }
        }
    }

    @Test
    void anMp4ShowsTheSame() throws Exception {
        try (var channel = NIOUtils.readableChannel(
                run(6).play().save(folder + "/film.MP4").toFile())) {
            FrameGrab frames = FrameGrab.createFrameGrab(channel);
            assertThat(frames.getVideoTrack().getMeta().getTotalDuration()).isEqualTo(41 / 20.0);
            for (int frame = 0; frame <= 40; frame++) {
                var picture = frames.getNativeFrame();
                // The third plane is the redness, around 0, of each square of four pixels.
                IntStream blue = columnsOf(
                        1, (x, y) -> picture.getPlaneData(2)[y / 2 * picture.getPlaneWidth(2) + x / 2] < -45 ? 1 : 0);
                if (frame % 20 == 0) {
                    assertThat(blue)
                            .isEqualTo(
                                    List.of(List.of(), List.of(2), List.of(5)).get(frame / 20));
                }
            }
        }
    }

    @Test
    void aFilmReportsItsProgressAndAnInterruptLeavesNoFile() throws IOException {
        List<Long> done = new ArrayList<>();
        Player player = new Player(PlayerContent.of(Fixtures.runner(run(6))), unit -> (frames, all) -> {
            done.add(frames);
            if (frames % 3 == 0) {
                Thread.currentThread().interrupt();
            }
        });
        for (String name : List.of("/a.gif", "/a.mp4")) {
            assertThatThrownBy(() -> player.save(folder + name)).hasMessageContaining("nterrupt");
            Thread.interrupted();
        }
        assertThat(done).containsExactly(1L, 2L, 3L, 1L, 2L, 3L);
        assertThat(folder).isEmptyDirectory();
        Episode endless = Fixtures.line(5)
                .spawn(train().from(0, 1).to(0, 3).departAt(7000))
                .run(forward());
        assertThatThrownBy(() -> endless.save(folder + "/b.gif")).hasMessageContaining("steps(first, last)");
    }

    @Test
    void aPdfIsOnePageOfVectorsAndRepeatsByteForByte() throws IOException {
        Path file = run(4).save(folder + "/map.pdf");
        try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
            assertThat(pdf.getNumberOfPages()).isOne();
            assertThat(columnsOf(MOVING, new PDFRenderer(pdf).renderImage(0)::getRGB))
                    .containsExactly(3);
        }
        assertThat(run(4).save(folder + "/again.pdf")).hasSameBinaryContentAs(file);
        Episode named = PictureTest.awkwardNames().run(forward());
        for (Picture picture : List.of(
                named.map(),
                named.filmstrip(),
                named.stateDiagram(),
                sideBySide(named.plotTimeDistance(0), named.plotStates()))) {
            assertThat(new String(Files.readAllBytes(picture.save(folder + "/any.pdf")), StandardCharsets.ISO_8859_1))
                    .startsWith("%PDF")
                    .doesNotContain("/Subtype /Image");
        }
    }

    @Test
    void theSmallPngOfANotebookKeepsTheColoursOfTrains() throws IOException {
        Drawing map = run(4).map().drawing();
        assertThat(columnsOf(MOVING, ImageIO.read(new ByteArrayInputStream(Pixels.smallPng(map)))::getRGB))
                .containsExactly(3);
        assertThat(Pixels.smallPng(map).length).isLessThan(Pixels.png(map).length / 3);
    }

    @Test
    void aFinishedEpisodeShowsTheRoutesTakenAndNotTheShortest() {
        Episode episode = Fixtures.loop()
                .spawn(train("IC").from(1, 1).to(1, 10))
                .start()
                .run(forward(), 4)
                .step(Action.LEFT);
        assertThat(episode.map().svg()).doesNotContain("Routes taken");
        BufferedImage image = Pixels.of(episode.run(forward()).map().drawing(), 1);
        assertThat(columnsOf(MOVING, image::getRGB)).containsExactly(4, 5, 6, 7);
        assertThat(columnsOf(MOVING, (x, y) -> image.getRGB(x, y + 56))).containsExactly(2);
        assertThat(episode.map().svg()).contains("Routes taken", ">IC<");
        assertThat(episode.scenario().keepSteps(0).run(forward()).map().svg()).contains("1 of 1 train arrived");
        assertThat(episode.map().routes().svg()).doesNotContain("Routes taken");
    }

    @Test
    void theTrainUnderABridgeIsHiddenByItsDeck() {
        Scenario crossing = grid(5, 5)
                .rules(flatland4())
                .track(at(2, 0), at(2, 4))
                .track(at(0, 2), at(4, 2))
                .bridge(at(2, 2));
        for (boolean under : new boolean[] {true, false}) {
            Episode episode = crossing.spawn(
                            under
                                    ? train().from(1, 2).to(4, 2)
                                    : train().from(2, 1).to(2, 4))
                    .start()
                    .runUntil(forward(), now -> now.trainAt(at(2, 2)).isPresent());
            int onTheDeck = Pixels.of(episode.map().drawing(), 1).getRGB(36 + 56 * 2 + 28 - 10, 52 + 56 * 2 + 28 - 10)
                    & 0xffffff;
            assertThat(onTheDeck).isEqualTo(under ? 0xffffff : MOVING);
        }
    }

    @Test
    void picturesGoSideBySideAndAChartKeepsItsSize() throws Exception {
        XYChart chart = run(9).plotStates();
        Picture both = sideBySide(chart, run(3));
        assertThat(PictureTest.texts(both.svg())).contains("Trains per state", "IC");
        assertThat(both.drawing().width()).isLessThan(1150);
        assertThat(List.of(chart.getWidth(), chart.getHeight())).containsExactly(820, 400);
        assertThatThrownBy(() -> sideBySide(chart, run(3).steps())).hasMessageContaining("Table has no picture");
        assertThatThrownBy(() -> sideBySide(run(3).play(), chart)).hasMessageContaining("comparedWith");
    }
}
