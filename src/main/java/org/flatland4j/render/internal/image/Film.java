package org.flatland4j.render.internal.image;

import java.awt.image.BufferedImage;

/** The frames of a film. They all have the same size, with an even width and height. */
public interface Film {
    /** How many frames are shown in a second. */
    int FRAMES_PER_SECOND = 20;

    /** The number of frames. */
    int length();

    /** The frame of this number, as a new RGB image. */
    BufferedImage frame(int number);
}
