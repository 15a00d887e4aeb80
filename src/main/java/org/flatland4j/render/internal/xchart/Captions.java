package org.flatland4j.render.internal.xchart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.Styler;

/** The title of a chart's legend, and the note below it that says what was left out or taken together. */
public final class Captions {
    private static final int FONT = 11;
    private static final int LINE = 15;
    private static final int MARGIN = 12;

    /** A chart that has captions. */
    public interface Holder {
        /** Its captions, which can be changed. */
        Captions captions();
    }

    private String legendTitle = "";
    private final Set<String> sentences = new LinkedHashSet<>();

    /** The captions of a chart. Those of a chart that is not ours are empty, and are not painted. */
    public static Captions of(Chart<?, ?> chart) {
        return chart instanceof Holder holder ? holder.captions() : new Captions();
    }

    /** Says what the legend's entries are values of. */
    public Captions legendTitle(String title) {
        legendTitle = title;
        return this;
    }

    /** Adds a sentence to the note, unless it is empty or there already. */
    public Captions note(String sentence) {
        if (!sentence.isEmpty()) {
            sentences.add(sentence);
        }
        return this;
    }

    /** The whole note. */
    public String note() {
        return String.join(" ", sentences);
    }

    /** Empties the note, and gives its sentences. */
    public List<String> takeNote() {
        List<String> taken = List.copyOf(sentences);
        sentences.clear();
        return taken;
    }

    /** The height in pixels that the note takes at a width. */
    public int noteHeight(int width) {
        return sentences.isEmpty() ? 0 : LINE * lines(width).size() + 4;
    }

    /** Paints the note from a height downwards. */
    public void paintNote(Pen pen, int width, int top) {
        List<String> lines = lines(width);
        for (int line = 0; line < lines.size() && !sentences.isEmpty(); line++) {
            pen.text(lines.get(line), MARGIN, top + LINE * line + 6, FONT, Palette.MUTED, Pen.Anchor.START);
        }
    }

    /** Paints both on a chart that has just been painted above the note. XChart tells only the size of its legend. */
    void paint(Graphics2D graphics, Chart<?, ?> chart, Rectangle2D plot, Rectangle2D legend) {
        Pen pen = Pen.on(graphics);
        Styler styler = chart.getStyler();
        int width = chart.getWidth();
        pen.fill(
                new Rectangle2D.Double(0, chart.getHeight(), width, noteHeight(width)),
                styler.getChartBackgroundColor());
        paintNote(pen, width, chart.getHeight());
        if (!legendTitle.isEmpty()
                && styler.isLegendVisible()
                && legend.getHeight() > FONT
                && styler.getLegendPosition() == Styler.LegendPosition.OutsideE) {
            pen.bold(
                    Text.shorten(legendTitle, Math.max(6, (int) (legend.getWidth() / 6.5))),
                    width - legend.getWidth(),
                    plot.getCenterY() - legend.getHeight() / 2 - 6,
                    FONT,
                    Palette.INK,
                    Pen.Anchor.START);
        }
    }

    private List<String> lines(int width) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : note().split(" ", -1)) {
            if (!line.isEmpty() && Pen.width(line + " " + word, FONT) > width - 2 * MARGIN) {
                lines.add(line);
                line = "";
            }
            line = line.isEmpty() ? word : line + " " + word;
        }
        lines.add(line);
        return lines;
    }
}
