package org.flatland4j.render.internal.diagram;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flatland4j.base.internal.Text;
import org.flatland4j.observe.Tree;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.sim.Action;

/** A tree observation from left to right, with what matters about each branch in words. */
public final class TreeDiagram implements Drawing {
    private static final int MAX_LEVELS = 4;
    private static final int BOX_WIDTH = 150;
    private static final int BOX_HEIGHT = 58;
    private static final int COLUMN = 206;
    private static final int ROW = 66;
    private static final int TOP = 38;

    private final Tree root;

    /** The diagram of the first few levels. */
    public TreeDiagram(Tree root) {
        this.root = root;
    }

    @Override
    public int width() {
        return Math.max(420, 24 + BOX_WIDTH + COLUMN * Math.min(MAX_LEVELS, depth(root)));
    }

    @Override
    public int height() {
        return TOP + ROW * leaves(root, 0) + 4;
    }

    @Override
    public String description() {
        return "The tree from " + root.cells().get(0)
                + (depth(root) > MAX_LEVELS ? ", its first " + MAX_LEVELS + " levels" : "")
                + ". Distances are in cells.";
    }

    @Override
    public void paint(Graphics2D graphics) {
        Pen pen = Pen.on(graphics);
        pen.text(description(), 12, 18, 14, Palette.INK, Pen.Anchor.START);
        paint(pen, root, 0, TOP);
    }

    private void paint(Pen pen, Tree node, int level, double top) {
        double x = 12 + level * COLUMN;
        double y = middle(node, level, top);
        double childTop = top;
        for (var child : level < MAX_LEVELS ? node.children().entrySet() : Set.<Map.Entry<Action, Tree>>of()) {
            double childY = middle(child.getValue(), level + 1, childTop);
            Path2D link = new Path2D.Double();
            link.moveTo(x + BOX_WIDTH, y);
            link.lineTo(x + BOX_WIDTH + 8, y);
            link.lineTo(x + BOX_WIDTH + 8, childY);
            link.lineTo(x + COLUMN, childY);
            pen.stroke(link, Palette.MUTED, 1.2);
            pen.text(Text.words(child.getKey()), x + COLUMN - 4, childY - 8, 11, Palette.MUTED, Pen.Anchor.END);
            paint(pen, child.getValue(), level + 1, childTop);
            childTop += ROW * leaves(child.getValue(), level + 1);
        }
        paintBox(pen, node, level == 0, x, y);
    }

    private static void paintBox(Pen pen, Tree node, boolean isRoot, double x, double y) {
        boolean danger = !isRoot
                && (node.get(Tree.Feature.OPPOSITE_DIRECTION) > 0 || Double.isFinite(node.get(Tree.Feature.CONFLICT)));
        boolean arrives = !isRoot && Double.isFinite(node.get(Tree.Feature.OWN_TARGET));
        Color color = isRoot ? Palette.BLUE : danger ? Palette.ORANGE : arrives ? Palette.GREEN : Palette.GREY;
        Shape box = new RoundRectangle2D.Double(x, y - BOX_HEIGHT / 2.0, BOX_WIDTH, BOX_HEIGHT, 8, 8);
        pen.fill(box, Palette.tint(color, 0.14));
        pen.stroke(box, color, 1.3);
        double left = node.get(Tree.Feature.TO_TARGET);
        List<String> lines = new ArrayList<>(List.of(
                isRoot
                        ? "the train"
                        : arrives
                                ? "target at " + whole(node, Tree.Feature.OWN_TARGET)
                                : Double.isFinite(node.get(Tree.Feature.BRANCH_END))
                                        ? "ends at " + whole(node, Tree.Feature.BRANCH_END)
                                        : "never ends"));
        if (!arrives) {
            lines.add(
                    Double.isFinite(left)
                            ? (isRoot ? "" : "then ") + (long) left + " to the target"
                            : "no way to the target");
        }
        if (!isRoot && Double.isFinite(node.get(Tree.Feature.OTHER_TRAIN))) {
            lines.add(whole(node, Tree.Feature.OPPOSITE_DIRECTION) + " opposite, "
                    + whole(node, Tree.Feature.SAME_DIRECTION) + " same way");
        }
        if (!isRoot && Double.isFinite(node.get(Tree.Feature.CONFLICT))) {
            lines.add("conflict at " + whole(node, Tree.Feature.CONFLICT));
        }
        for (int i = 0; i < lines.size(); i++) {
            pen.text(
                    lines.get(i),
                    x + BOX_WIDTH / 2.0,
                    y + 13 * (i - (lines.size() - 1) / 2.0),
                    11,
                    Palette.INK,
                    Pen.Anchor.MIDDLE);
        }
    }

    private static long whole(Tree node, Tree.Feature feature) {
        return (long) node.get(feature);
    }

    private static double middle(Tree node, int level, double top) {
        return top + ROW * leaves(node, level) / 2.0;
    }

    private static int leaves(Tree node, int level) {
        return level == MAX_LEVELS
                ? 1
                : Math.max(
                        1,
                        node.children().values().stream()
                                .mapToInt(child -> leaves(child, level + 1))
                                .sum());
    }

    private static int depth(Tree node) {
        return node.children().values().stream()
                .mapToInt(child -> 1 + depth(child))
                .max()
                .orElse(0);
    }
}
