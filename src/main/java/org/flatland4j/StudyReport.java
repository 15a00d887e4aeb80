package org.flatland4j;

import java.nio.file.Path;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.StudyPage;

/**
 * A study's set-up with its seeds, and its punctuality, causes, bottlenecks and bad days, each with a sentence that states the finding and its uncertainty.
 *
 * <pre>{@code
 * result.report().save("report.html")
 * }</pre>
 *
 * @since 1.1
 */
public final class StudyReport extends Shown {
    private final StudyPage page;

    StudyReport(StudyPage page) {
        this.page = page;
    }

    /** Writes it as one {@code .html} file, and returns that. */
    public Path save(String file) {
        return page.save(FileNames.path(file));
    }

    @Override
    Displayable shown() {
        return page;
    }
}
