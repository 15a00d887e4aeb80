package org.flatland4j;

import java.nio.file.Path;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.StudyPage;

/**
 * A study's set-up with its seeds, and its punctuality, causes, bottlenecks and bad days, each with a sentence that
 * states the finding and its uncertainty.
 *
 * <pre>{@code
 * var day = dataset("single-track").malfunctions(every(100).lasting(5, 10));
 * study(day).policies(planner()).seeds(5).run().report()
 * }</pre>
 *
 * @since 1.1
 */
public final class StudyReport extends Shown {
    private final StudyPage page;

    StudyReport(StudyPage page) {
        this.page = page;
    }

    /** Writes the report as one {@code .html} file, and returns the file. */
    public Path save(String file) {
        return page.save(FileNames.path(file));
    }

    @Override
    Displayable shown() {
        return page;
    }
}
