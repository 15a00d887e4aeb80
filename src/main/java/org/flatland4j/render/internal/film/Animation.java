package org.flatland4j.render.internal.film;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.internal.explorer.PlayerContent;
import org.flatland4j.render.internal.history.TrainHistory;
import org.flatland4j.render.internal.layer.Layers;
import org.flatland4j.render.internal.map.MapDrawing;
import org.flatland4j.render.internal.map.MapFrame;
import org.flatland4j.render.internal.map.RailPainter;
import org.flatland4j.render.internal.map.TrainPainter;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.internal.Simulation;

/** An episode as one SVG that moves by itself, and what had to be left out of it to keep it small. */
public record Animation(String svg, int width, String note) {

    private static final int MAX_CHARACTERS = 7_000_000;
    private static final int MAX_STRIDE = 16;
    private static final int MAX_NAMED = 12;
    private static final int MAX_NUMBERED = 40;

    /** Draws the content, with fewer trains or steps if it is too large. */
    public static Animation of(PlayerContent content) {
        PlayerContent fitting = content.withinLimits();
        List<ScheduledTrain> trains = fitting.trains();
        MapDrawing map = MapDrawing.stage(content.map());
        String stage = Images.svg(map, content.description());
        Timeline timeline = new Timeline(fitting.last() - fitting.first(), 1);
        String moving = layer(content, trains, map.frame(), timeline);
        while (moving.length() > MAX_CHARACTERS && timeline.steps() > 1) {
            timeline = timeline.stride() < MAX_STRIDE
                    ? new Timeline(timeline.steps(), timeline.stride() * 2)
                    : new Timeline(timeline.steps() / 2, timeline.stride());
            moving = layer(content, trains, map.frame(), timeline);
        }
        String svg = stage.substring(0, stage.lastIndexOf("</svg>")) + clock(map, content.first(), timeline) + moving
                + "</svg>";
        return new Animation(
                svg,
                map.width(),
                content.noteOn(
                        fitting.withSteps(content.first(), content.first() + timeline.steps()), timeline.stride()));
    }

    private static String layer(PlayerContent content, List<ScheduledTrain> trains, MapFrame frame, Timeline timeline) {
        Simulation simulation = content.simulation();
        List<TrainAnimation> animations =
                TrainHistory.of(simulation, trains, content.first(), content.first() + timeline.steps()).stream()
                        .map(history -> new TrainAnimation(history, simulation.compiled(), timeline))
                        .toList();
        double scale = frame.cell() / RoutePath.UNIT;
        double length = TrainPainter.length(frame) / scale;
        Rectangle2D bounds = frame.bounds();
        StringBuilder svg = new StringBuilder("<g clip-path=\"url(#inside)\">");
        svg.append("<defs><g id=\"none\"/><clipPath id=\"inside\"><path d=\"M" + Math.round(bounds.getX() - 8) + " "
                + Math.round(bounds.getY() - 18) + "H" + Math.round(bounds.getMaxX() + 8) + "V"
                + Math.round(bounds.getMaxY() + 8) + "H" + Math.round(bounds.getX() - 8) + "z\"/></clipPath>");
        for (TrainSymbol symbol : TrainSymbol.values()) {
            svg.append(
                    "<g id=\"" + symbol + "\">" + Images.fragment(pen -> symbol.paint(pen, 0, 0, 0, length)) + "</g>");
        }
        animations.forEach(train -> svg.append(train.route()));
        svg.append("</defs><g id=\"cells\" transform=\"translate(" + Markup.decimal(frame.x(0), 2) + " "
                + Markup.decimal(frame.y(0), 2) + ")scale(" + Markup.decimal(scale, 7) + ")\">");
        content.map().layers.forEach(layer -> svg.append(Layers.animate(layer, content.first(), timeline, frame)));
        animations.forEach(train -> svg.append(train.atStart(Set.of(TrainSymbol.WAITING))));
        animations.forEach(train -> svg.append(train.atStart(Set.of(TrainSymbol.READY, TrainSymbol.BROKEN_OFF_MAP))));
        animations.forEach(train -> svg.append(train.onMap()));
        List<Cell> bridges =
                simulation.rails().bridges().stream().filter(frame::shows).toList();
        if (!bridges.isEmpty()) {
            MapFrame units = new MapFrame(new Cell(0, 0), 1, 1, RoutePath.UNIT, 0, 0);
            svg.append(Images.fragment(
                    pen -> bridges.forEach(bridge -> RailPainter.paintBridge(pen, units.square(bridge, 0)))));
            animations.forEach(train -> svg.append(train.overBridges()));
        }
        svg.append(
                "<g text-anchor=\"middle\" fill=\"#22272e\" stroke=\"#fff\" paint-order=\"stroke\" stroke-linejoin=\"round\" stroke-width=\".25em\" font-family=\""
                        + Markup.FONTS + "\" font-size=\"" + Math.round(Math.max(10 / scale, length * 0.3)) + "\">");
        for (int i = 0; i < trains.size() && trains.size() <= MAX_NUMBERED; i++) {
            svg.append(animations
                    .get(i)
                    .label(
                            trains.size() <= MAX_NAMED
                                    ? trains.get(i).name()
                                    : Integer.toString(trains.get(i).number())));
        }
        return svg.append("</g></g></g>").toString();
    }

    /** The step as digits that switch by themselves, for where no script runs. */
    private static String clock(MapDrawing map, int first, Timeline timeline) {
        StringBuilder svg = new StringBuilder("<g id=\"clock\" font-family=\"" + Markup.FONTS
                + "\" font-size=\"14\" fill=\"#22272e\"><defs><g id=\"d\"/>");
        IntStream.range(0, 10).forEach(digit -> svg.append("<text id=\"d" + digit + "\">" + digit + "</text>"));
        int digits = Integer.toString(first + timeline.steps()).length();
        int left = map.width() - 18 - 8 * digits;
        svg.append("</defs><text x=\"" + (left - 5) + "\" y=\"23\" text-anchor=\"end\">Step</text>");
        for (int place = 0, value = 1; place < digits; place++, value *= 10) {
            SortedMap<Double, String> faces = new TreeMap<>();
            String before = "";
            for (int at : timeline.shown()) {
                String face = place > 0 && first + at < value ? "#d" : "#d" + (first + at) / value % 10;
                if (!face.equals(before)) {
                    faces.put(Math.max(0, at - 0.5), face);
                }
                before = face;
            }
            svg.append("<use x=\"" + (left + 8 * (digits - 1 - place)) + "\" y=\"23\" href=\"" + faces.get(0.0) + "\">"
                    + timeline.switches("href", faces) + "</use>");
        }
        return svg + "</g>";
    }
}
