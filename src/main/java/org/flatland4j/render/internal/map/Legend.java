package org.flatland4j.render.internal.map;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flatland4j.render.internal.layer.Layer;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.TrainSymbol;

/** A row of samples with their meanings, which wraps at a width. */
public final class Legend {
    private static final int LINE = 20;
    private static final int SAMPLE = 28;
    private static final int FONT = 12;

    /** The small picture that stands before an item's text. */
    public interface Sample {
        /** Paints the picture with its centre at a point, in pixels. */
        void paint(Pen pen, double x, double y);
    }

    private record Item(String text, Sample sample, double sampleWidth, double x, int line) {}

    private final List<Item> items = new ArrayList<>();
    private final double width;
    private double x;
    private int line;

    /** An empty legend that wraps at this width in pixels. */
    public Legend(double width) {
        this.width = width;
    }

    /** Adds an item with a sample of the usual width, unless one with that text is there already. */
    public void add(String text, Sample sample) {
        add(text, SAMPLE, sample);
    }

    /** Adds an item, unless one with that text is there already. */
    void add(String text, double sampleWidth, Sample sample) {
        if (items.stream().anyMatch(item -> item.text.equals(text))) {
            return;
        }
        double needed = sampleWidth + Pen.width(text, FONT);
        if (x > 0 && x + needed > width) {
            x = 0;
            line++;
        }
        items.add(new Item(text, sample, sampleWidth, x, line));
        x += needed + 14;
    }

    /** Adds an item whose sample is a layer's look, painted as for a cell of so many pixels. */
    public void add(String text, Layer.Look look, double cell) {
        add(
                text,
                (pen, sampleX, sampleY) ->
                        pen.at(sampleX, sampleY, 0, () -> look.painter().accept(pen, cell)));
    }

    void add(TrainSymbol symbol) {
        add(symbol.label, (pen, sampleX, sampleY) -> symbol.paint(pen, sampleX, sampleY, 0, 22));
    }

    /** Adds a heading for the items that follow. */
    public void title(String text) {
        add(text + ":", 0, (pen, sampleX, sampleY) -> {});
    }

    /** The text and sample of each item, in their order. */
    public Map<String, Sample> samples() {
        Map<String, Sample> samples = new LinkedHashMap<>();
        items.forEach(item -> samples.put(item.text, item.sample));
        return samples;
    }

    /** Its height in pixels. */
    public int height() {
        return items.isEmpty() ? 0 : (line + 1) * LINE;
    }

    /** Paints it with its upper left corner at a point. */
    public void paint(Pen pen, double left, double top) {
        for (Item item : items) {
            double y = top + (item.line + 0.5) * LINE;
            item.sample.paint(pen, left + item.x + 11, y);
            pen.text(item.text, left + item.x + item.sampleWidth, y, FONT, Palette.INK, Pen.Anchor.START);
        }
    }
}
