package org.flatland4j.render.internal.image;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.List;

/** A palette for pictures of flat colours. The common colours stay exact, and those of smooth edges take the nearest. */
final class IndexedColors {
    /** The squared distances below which a common and a rare colour add nothing to the palette. */
    private static final int NEAR_IF_COMMON = 3 * 3;

    private static final int NEAR_IF_RARE = 34 * 34;
    private static final int COMMON_PIXELS = 80;

    private final IntArrayList colors = new IntArrayList();
    private final Int2IntOpenHashMap indexOfColor = new Int2IntOpenHashMap();

    /** At most so many colours, up to 255, chosen from some RGB images. */
    IndexedColors(List<BufferedImage> samples, int most) {
        Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
        for (BufferedImage sample : samples) {
            for (int pixel : Pixels.rgb(sample)) {
                counts.addTo(pixel & 0xffffff, 1);
            }
        }
        int[] byCount = counts.keySet().toIntArray();
        IntArrays.quickSort(byCount, (a, b) -> counts.get(a) == counts.get(b) ? a - b : counts.get(b) - counts.get(a));
        // The colours that are far from all others come first, so that a small red train is not lost to shades of grey.
        for (int near : new int[] {NEAR_IF_RARE, NEAR_IF_COMMON}) {
            for (int color : byCount) {
                if (colors.size() < most
                        && (near == NEAR_IF_RARE || counts.get(color) >= COMMON_PIXELS * samples.size())
                        && (colors.isEmpty() || distance(color, colors.getInt(nearest(color))) > near)) {
                    colors.add(color);
                }
            }
        }
        indexOfColor.defaultReturnValue(-1);
    }

    /** The index after those of the colours, which stands for a transparent pixel. */
    int transparent() {
        return colors.size();
    }

    /** The palette's index for each pixel of an RGB image, row by row. */
    byte[] indexes(BufferedImage image) {
        int[] pixels = Pixels.rgb(image);
        byte[] indexes = new byte[pixels.length];
        for (int at = 0; at < pixels.length; at++) {
            indexes[at] =
                    at > 0 && pixels[at] == pixels[at - 1] ? indexes[at - 1] : (byte) index(pixels[at] & 0xffffff);
        }
        return indexes;
    }

    /** An RGB image in these colours. */
    BufferedImage apply(BufferedImage image) {
        return image(indexes(image), image.getWidth(), false);
    }

    /** The image whose rows of indexes have this width. */
    BufferedImage image(byte[] indexes, int width, boolean withTransparency) {
        int size = colors.size() + (withTransparency ? 1 : 0);
        IndexColorModel model = new IndexColorModel(
                8,
                size,
                Arrays.copyOf(colors.toIntArray(), size),
                0,
                false,
                withTransparency ? transparent() : -1,
                DataBuffer.TYPE_BYTE);
        BufferedImage image = new BufferedImage(width, indexes.length / width, BufferedImage.TYPE_BYTE_INDEXED, model);
        image.getRaster().setDataElements(0, 0, width, image.getHeight(), indexes);
        return image;
    }

    private int index(int color) {
        int index = indexOfColor.get(color);
        if (index < 0) {
            index = nearest(color);
            indexOfColor.put(color, index);
        }
        return index;
    }

    private int nearest(int color) {
        int best = 0;
        for (int index = 1; index < colors.size(); index++) {
            best = distance(color, colors.getInt(index)) < distance(color, colors.getInt(best)) ? index : best;
        }
        return best;
    }

    private static int distance(int one, int other) {
        int sum = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int difference = ((one >> shift) & 0xff) - ((other >> shift) & 0xff);
            sum += difference * difference;
        }
        return sum;
    }
}
