package org.flatland4j.real;

import static org.flatland4j.Flatland.clock;
import static org.flatland4j.Flatland.loadLine;
import static org.flatland4j.Flatland.train;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.flatland4j.Scenario;

/** The bundled line, feed and log. */
public final class Valley {
    static final String STATIONS = "datasets/valley-stations.csv";
    static final String FEED = "datasets/valley-feed";
    static final String LOG = "datasets/valley-incidents.csv";

    private Valley() {}

    /** Ten trains on the line, which cross on its single track. */
    public static Scenario morning() {
        return loadLine(STATIONS, clock("05:50", "10 s", 0.4))
                .spawn(train("RE")
                        .from("Aldmouth")
                        .stopAt("Dunholm", "Fernlow")
                        .dwell("1 min")
                        .to("Highcombe")
                        .speed("108 km/h")
                        .every("30 min", "06:00", "07:30"))
                .spawn(train("Back")
                        .from("Highcombe")
                        .stopAt("Greywater", "Dunholm")
                        .dwell("1 min")
                        .to("Aldmouth")
                        .speed("108 km/h")
                        .every("30 min", "06:20", "07:50"))
                .spawn(train("S")
                        .from("Aldmouth")
                        .stopAt("Brookfield", "Cressing")
                        .dwell("40 s")
                        .to("Juniper Bay")
                        .speed("72 km/h")
                        .every("1 h", "06:05", "07:05"));
    }

    static String write(Path folder, String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
