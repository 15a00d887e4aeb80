package org.flatland4j.render.internal.plot;

/** What the user has set on a plot. An empty text is one that has not been set. */
public record PlotOptions(String title, String xLabel, String yLabel, boolean logX, boolean logY) {
    /** Nothing is set. */
    public static final PlotOptions NONE = new PlotOptions("", "", "", false, false);

    /** With this title. */
    public PlotOptions withTitle(String text) {
        return new PlotOptions(text, xLabel, yLabel, logX, logY);
    }

    /** With these labels on the axes. */
    public PlotOptions withLabels(String x, String y) {
        return new PlotOptions(title, x, y, logX, logY);
    }

    /** With each axis logarithmic or not. */
    public PlotOptions withLogarithms(boolean x, boolean y) {
        return new PlotOptions(title, xLabel, yLabel, x, y);
    }
}
