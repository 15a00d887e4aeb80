package org.flatland4j.render.internal.svg;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shortens SVG in which every piece of a line and every marker is an element that repeats its style. */
public final class SvgRuns {
    private static final Pattern SHAPE =
            Pattern.compile("<(line|ellipse|rect) ((?:(?:[xy][12]?|[cr][xy]|width|height)='[^']*' ?)+)([^>]*)/>");
    private static final Pattern VALUE = Pattern.compile("'([^']*)'");

    private final StringBuilder out = new StringBuilder();
    private String open = "";
    private String penAt = "";

    private SvgRuns() {}

    /** The same picture, with each run of lines as one path, and each run of other shapes as one group. */
    public static String merge(String svg) {
        SvgRuns runs = new SvgRuns();
        int read = 0;
        for (Matcher shape = SHAPE.matcher(svg); shape.find(); read = shape.end()) {
            if (shape.start() > read) {
                runs.close();
                runs.out.append(svg, /* start= */ read, /* end= */ shape.start());
            }
            runs.add(shape.group(1), shape.group(2), shape.group(3));
        }
        runs.close();
        return runs.out.append(svg, read, svg.length()).toString();
    }

    private void add(String kind, String geometry, String style) {
        boolean line = kind.equals("line");
        String start = line ? "<path fill='none' " + style + " d='" : "<g " + style + ">";
        if (!start.equals(open)) {
            close();
            out.append(start);
            open = start;
        }
        if (line) {
            List<String> ends = VALUE.matcher(geometry)
                    .results()
                    .map(value -> Markup.decimal(Double.parseDouble(value.group(1)), 1))
                    .toList();
            String from = ends.get(0) + " " + ends.get(1);
            out.append(from.equals(penAt) ? " " : "M" + from + " ");
            penAt = ends.get(2) + " " + ends.get(3);
            out.append(penAt);
        } else {
            out.append('<').append(kind).append(' ').append(geometry.strip()).append("/>");
        }
    }

    private void close() {
        out.append(open.isEmpty() ? "" : open.startsWith("<path") ? "'/>" : "</g>");
        open = "";
        penAt = "";
    }
}
