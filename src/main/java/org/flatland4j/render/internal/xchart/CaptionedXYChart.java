package org.flatland4j.render.internal.xchart;

import java.awt.Graphics2D;
import org.knowm.xchart.XYChart;

/** XChart's XYChart with a title on its legend and a note below it. */
public final class CaptionedXYChart extends XYChart implements Captions.Holder {
    private final Captions captions = new Captions();

    /** An empty chart of this size in pixels. */
    public CaptionedXYChart(int width, int height) {
        super(width, height);
    }

    @Override
    public Captions captions() {
        return captions;
    }

    @Override
    public void paint(Graphics2D graphics, int width, int height) {
        try {
            super.paint(graphics, width, height - captions.noteHeight(width));
            captions.paint(graphics, this, plot.getBounds(), legend.getBounds());
        } finally {
            setHeight(height);
        }
    }
}
