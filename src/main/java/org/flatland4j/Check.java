package org.flatland4j;

import java.util.List;
import java.util.Optional;
import org.flatland4j.analysis.internal.frames.RailFrames;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.MapView;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.scenario.internal.Finding;
import org.flatland4j.scenario.internal.ScenarioSpec;
import tech.tablesaw.api.Table;

/**
 * What is wrong with a scenario's rails and routes. In a notebook it shows as a marked map with a table.
 *
 * <pre>{@code
 * grid(3, 10).track(at(1, 0), at(1, 9)).tile(at(1, 4), CURVE, 0).check()
 * }</pre>
 */
public final class Check implements Displayable {
    private final ScenarioSpec spec;
    private final List<Finding> findings;

    Check(ScenarioSpec spec) {
        this.spec = spec;
        findings = Finding.in(spec);
    }

    /** Whether all track leads into matching track, every tile is valid and every target can be reached. */
    public boolean isConsistent() {
        return findings.isEmpty();
    }

    /** A row per finding. */
    public Table table() {
        return RailFrames.findings(findings);
    }

    /** The map with the findings marked. */
    public MapView map() {
        return new MapView(MapContent.of(spec).withFindings(findings)).title(verdict());
    }

    /** The marked map, and the table unless it is empty. */
    @Override
    public String html() {
        return map().html() + (isConsistent() ? "" : new TableView(table()).html());
    }

    /** The verdict, and the table unless it is empty. */
    @Override
    public String toString() {
        return verdict() + (isConsistent() ? "" : "\n" + new TableView(table()));
    }

    private String verdict() {
        return isConsistent()
                ? "The rails are consistent, and every target can be reached"
                : Text.count(findings.size(), "problem");
    }

    /**
     * The map with the findings marked, as a picture.
     *
     * @since 1.1
     */
    @Override
    public Optional<Picture> stillPicture() {
        return Optional.of(map());
    }
}
