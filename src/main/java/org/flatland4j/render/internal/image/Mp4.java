package org.flatland4j.render.internal.image;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Progress;
import org.jcodec.codecs.h264.H264Encoder;
import org.jcodec.codecs.h264.encode.RateControl;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.common.Codec;
import org.jcodec.common.MuxerTrack;
import org.jcodec.common.VideoCodecMeta;
import org.jcodec.common.VideoEncoder;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.io.SeekableByteChannel;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Packet;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;
import org.jcodec.containers.mp4.muxer.MP4Muxer;
import org.jcodec.scale.RgbToYuv420p;

/** Writes a film as H.264 in an MP4 file. */
public final class Mp4 {
    private static final int FRAMES_BETWEEN_KEYS = 5 * Film.FRAMES_PER_SECOND;

    /** With a coarser quantiser, such as JCodec's own 20, the plain ground of a map takes on a tint. */
    private static final class FixedQuality implements RateControl {
        private static final int QUANTISER = 12;

        @Override
        public int startPicture(Size size, int mostBytes, SliceType type) {
            return QUANTISER;
        }

        @Override
        public int initialQpDelta() {
            return 0;
        }

        @Override
        public int accept(int bits) {
            return 0;
        }
    }

    private Mp4() {}

    /** Writes all frames. An interrupt stops it between two. */
    public static void write(Film film, OutputStream out, Progress progress) throws IOException {
        // The encoder goes back to the start of what it wrote, which a stream cannot do.
        Path draft = Files.createTempFile("flatland", ".mp4");
        try {
            try (SeekableByteChannel channel = NIOUtils.writableChannel(draft.toFile())) {
                encode(film, MP4Muxer.createMP4MuxerToChannel(channel), progress);
            }
            Files.copy(draft, out);
        } finally {
            Files.delete(draft);
        }
    }

    private static void encode(Film film, MP4Muxer file, Progress progress) throws IOException {
        BufferedImage first = film.frame(0);
        MuxerTrack track = file.addVideoTrack(
                Codec.H264,
                VideoCodecMeta.createSimpleVideoCodecMeta(
                        new Size(first.getWidth(), first.getHeight()), ColorSpace.YUV420));
        H264Encoder encoder = new H264Encoder(new FixedQuality());
        encoder.setKeyInterval(FRAMES_BETWEEN_KEYS);
        // The map stands still, so a search for motion would only take time.
        encoder.setMotionSearchRange(1);
        Picture yuv = Picture.create(first.getWidth(), first.getHeight(), ColorSpace.YUV420J);
        ByteBuffer room = ByteBuffer.allocate(first.getWidth() * first.getHeight() * 3);
        for (int number = 0; number < film.length(); number++) {
            Interrupts.check();
            fill(yuv, film.frame(number));
            VideoEncoder.EncodedFrame frame = encoder.encodeFrame(yuv, room.clear());
            track.addFrame(Packet.createPacket(
                    NIOUtils.clone(frame.getData()),
                    number,
                    Film.FRAMES_PER_SECOND,
                    1,
                    number,
                    frame.isKeyFrame() ? Packet.FrameType.KEY : Packet.FrameType.INTER,
                    null));
            progress.update(number + 1, film.length());
        }
        file.finish();
    }

    /** The encoder only takes a picture that claims the full range of values, but players read its stream in the narrower range of video. */
    private static void fill(Picture yuv, BufferedImage image) {
        Picture rgb = Picture.create(image.getWidth(), image.getHeight(), ColorSpace.RGB);
        byte[] values = rgb.getPlaneData(0);
        int at = 0;
        // JCodec takes each colour's value minus 128.
        for (int pixel : Pixels.rgb(image)) {
            values[at++] = (byte) ((pixel >> 16) - 128);
            values[at++] = (byte) ((pixel >> 8) - 128);
            values[at++] = (byte) (pixel - 128);
        }
        new RgbToYuv420p().transform(rgb, yuv);
    }
}
