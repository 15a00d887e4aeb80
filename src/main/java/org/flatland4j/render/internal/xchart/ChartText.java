package org.flatland4j.render.internal.xchart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.svg.Pen;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.AxesChart;
import org.knowm.xchart.internal.chartpart.AxisTickCalculator;
import org.knowm.xchart.internal.chartpart.Axis_;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;

/**
 * Turns a chart's lettering back into text. XChart paints each label as an outline, which is large, cannot be searched, and is a row of boxes where Java lacks a font.
 * So the outline of every known label is made again here, and looked for in the SVG. Whatever is not found stays an outline.
 */
final class ChartText {
    private static final Pattern PATH = Pattern.compile("<path [^>]*?d='([^']*)'[^>]*/>");

    private final Map<String, Map<String, String>> elementsOfOutline = new HashMap<>();

    /** The labels of a chart that has been painted. */
    ChartText(Chart<?, ?> chart) {
        Styler styler = chart.getStyler();
        if (chart instanceof AxesChart<?, ?> plot) {
            AxesChartStyler axes = plot.getStyler();
            ticks(plot, "getYAxis").forEach(label -> add(label, axes.getAxisTickLabelsFont(), Pen.Anchor.END));
            ticks(plot, "getXAxis")
                    .forEach(label -> add(label, axes.getAxisTickLabelsFont(), Pen.Anchor.MIDDLE, Pen.Anchor.END));
            add(plot.getYAxisTitle(), axes.getAxisTitleFont(), Pen.Anchor.MIDDLE);
            add(plot.getXAxisTitle(), axes.getAxisTitleFont(), Pen.Anchor.MIDDLE);
        }
        add(chart.getTitle(), styler.getChartTitleFont(), Pen.Anchor.MIDDLE);
        chart.getSeriesCollection().stream()
                .filter(series -> styler.isLegendVisible() && series.isShowInLegend())
                .forEach(series -> add(series.getLabel(), styler.getLegendFont(), Pen.Anchor.START));
    }

    /** XChart keeps its axes to itself. */
    private static List<String> ticks(AxesChart<?, ?> chart, String getter) {
        try {
            Method axis = AxesChart.class.getDeclaredMethod(getter);
            axis.setAccessible(true);
            AxisTickCalculator ticks = ((Axis_<?, ?>) axis.invoke(chart)).getAxisTickCalculator();
            return ticks == null ? List.of() : ticks.getTickLabels();
        } catch (ReflectiveOperationException | InaccessibleObjectException otherVersion) {
            return List.of();
        }
    }

    private void add(@Nullable String text, Font font, Pen.Anchor anchor) {
        add(text, font, anchor, anchor);
    }

    private void add(@Nullable String text, Font font, Pen.Anchor anchor, Pen.Anchor upwards) {
        if (text == null || text.isBlank()) {
            return;
        }
        // XChart lays out some labels with fractional metrics and some without, and turns those that run upwards.
        for (boolean fractional : new boolean[] {false, true}) {
            TextLayout layout = new TextLayout(text, font, new FontRenderContext(null, !fractional, fractional));
            add(text, font, anchor, layout, 0);
            add(text, font, upwards, layout, -90);
        }
    }

    private void add(String text, Font font, Pen.Anchor anchor, TextLayout layout, int degrees) {
        Shape outline = layout.getOutline(AffineTransform.getRotateInstance(Math.toRadians(degrees)));
        Rectangle2D bounds = layout.getBounds();
        Matcher path = PATH.matcher(Images.fragment(pen -> pen.fill(outline, Color.BLACK)));
        if (path.find()) {
            String family =
                    font.getFamily().equals(Font.SANS_SERIF) || font.getFamily().equals(Font.DIALOG)
                            ? Markup.FONTS
                            : font.getFamily();
            elementsOfOutline
                    .computeIfAbsent(path.group(1), key -> new LinkedHashMap<>())
                    .putIfAbsent(
                            text,
                            "<text x='" + Markup.decimal(bounds.getX() + bounds.getWidth() * anchor.ordinal() / 2, 1)
                                    + "' text-anchor='" + Text.words(anchor) + "' font-size='"
                                    + Markup.decimal(font.getSize2D(), 1) + "' font-family='" + Markup.escape(family)
                                    + "'" + (degrees == 0 ? "" : " transform='rotate(" + degrees + ")'")
                                    + (font.isBold() ? " font-weight='bold'" : "")
                                    + (font.isItalic() ? " font-style='italic'" : "") + ">" + Markup.escape(text)
                                    + "</text>");
        }
    }

    String restore(String svg) {
        Map<String, Long> counts = PATH.matcher(svg)
                .results()
                .collect(Collectors.groupingBy(path -> path.group(1), Collectors.counting()));
        Map<String, Iterator<String>> replacements = new HashMap<>();
        elementsOfOutline.forEach((outline, elements) -> {
            // Labels without a font can share an outline. They are told apart by their order, if all of them were
            // painted.
            if (elements.size() == 1) {
                replacements.put(
                        outline,
                        Stream.generate(() -> elements.values().iterator().next())
                                .iterator());
            } else if (elements.size() == counts.getOrDefault(outline, 0L)) {
                replacements.put(outline, elements.values().iterator());
            }
        });
        return PATH.matcher(svg)
                .replaceAll(path -> Matcher.quoteReplacement(Optional.ofNullable(replacements.get(path.group(1)))
                        .map(Iterator::next)
                        .orElse(path.group())));
    }
}
