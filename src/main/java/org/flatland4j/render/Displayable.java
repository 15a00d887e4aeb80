package org.flatland4j.render;

/** Something that shows itself in a notebook as a cell's last expression. Its {@code toString} is the plain form. */
public interface Displayable {
    /** A piece of HTML that needs nothing from elsewhere. */
    String html();
}
