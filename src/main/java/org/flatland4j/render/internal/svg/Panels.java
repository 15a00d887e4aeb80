package org.flatland4j.render.internal.svg;

import java.awt.Graphics2D;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;

/** Drawings in rows and columns, as one. */
public record Panels(List<Drawing> parts, int columns) implements Drawing {
    @Override
    public int width() {
        return left(columns);
    }

    @Override
    public int height() {
        return top((parts.size() + columns - 1) / columns);
    }

    private int left(int column) {
        return IntStream.range(0, column)
                .map(before -> largest(part -> part % columns == before, Drawing::width))
                .sum();
    }

    private int top(int row) {
        return IntStream.range(0, row)
                .map(before -> largest(part -> part / columns == before, Drawing::height))
                .sum();
    }

    private int largest(IntPredicate among, ToIntFunction<Drawing> size) {
        return IntStream.range(0, parts.size())
                .filter(among)
                .mapToObj(parts::get)
                .mapToInt(size)
                .max()
                .orElse(0);
    }

    @Override
    public String description() {
        return Text.shorten(parts.stream().map(Drawing::description).collect(Collectors.joining(" ")), 2000);
    }

    @Override
    public void paint(Graphics2D graphics) {
        for (int part = 0; part < parts.size(); part++) {
            Drawing drawing = parts.get(part);
            Pen.on(graphics).at(left(part % columns), top(part / columns), 0, () -> drawing.paint(graphics));
        }
    }

    @Override
    public String refine(String svg) {
        String refined = svg;
        for (Drawing part : parts) {
            refined = part.refine(refined);
        }
        return refined;
    }
}
