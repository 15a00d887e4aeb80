package org.flatland4j.render.internal.image;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Fonts;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.svg.Markup;

/** Turns a drawing into a PDF of one page that fits it. Letters are outlines, so the file needs no font. */
public final class Pdf {
    private Pdf() {}

    /** The drawing as vectors, with a point for each of its pixels. */
    public static byte[] of(Drawing drawing) {
        return Fonts.needed(() -> {
            try (PDDocument document = new PDDocument()) {
                PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, drawing.width(), drawing.height());
                Images.paint(drawing, graphics);
                PDPage page = new PDPage(new PDRectangle(drawing.width(), drawing.height()));
                document.addPage(page);
                try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                    content.drawForm(graphics.getXFormObject());
                }
                document.getDocumentInformation().setTitle(Markup.printable(drawing.description()));
                // Otherwise the identifier comes from the clock.
                document.setDocumentId(0L);
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                document.save(bytes);
                return bytes.toByteArray();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
