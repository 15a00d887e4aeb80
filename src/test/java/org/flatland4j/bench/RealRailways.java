package org.flatland4j.bench;

import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.loadGtfs;
import static org.flatland4j.Flatland.perDay;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.repairTimes;
import static org.flatland4j.Flatland.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.Scenario;
import org.flatland4j.sim.Policy;
import tech.tablesaw.api.DoubleColumn;

/** Prints the figures of real railways for a feed and a date, and the time for one route of a large made-up feed. */
public final class RealRailways {
    private RealRailways() {}

    private static <T> T timed(String name, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        System.out.printf(Locale.ROOT, "%s: %.2f s%n", name, (System.nanoTime() - start) / 1e9);
        return result;
    }

    public static void main(String[] arguments) throws IOException {
        Scenario day = timed("Loading", () -> loadGtfs(arguments[0], arguments[1]));
        Scenario disturbed = day.malfunctions(perDay(4).lasting(repairTimes("broken down train")));
        timed("100 days", () -> study(disturbed).policies(planner()).seeds(100).run());
        for (Policy policy : List.of(planner(), avoidDeadlocks())) {
            DoubleColumn late = day.run(policy).calls().doubleColumn("minutesLate");
            System.out.println(policy + ": " + late.isLessThanOrEqualTo(3).size() + " of " + late.size()
                    + " calls within 3 minutes, at most " + late.max());
        }
        for (int routes : new int[] {50, 50, 500}) {
            String feed = madeUp(routes).toString();
            timed("One route of " + 2000 * routes + " calls", () -> loadGtfs(feed, "2025-03-03", "0"));
        }
    }

    private static Path madeUp(int routes) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "feed-" + routes));
        write(folder, "routes", "route_id,route_type", routes, route -> route + ",2");
        write(folder, "calendar_dates", "service_id,date,exception_type", 1, day -> "w,20250303,1");
        write(
                folder,
                "stops",
                "stop_id,stop_lat,stop_lon",
                20 * routes,
                stop -> stop + "," + Math.floorDiv(stop, 20) * 0.02 + "," + (1 + stop % 20 * 0.04));
        write(folder, "trips", "route_id,service_id,trip_id", 100 * routes, trip -> trip / 100 + ",w," + trip);
        write(folder, "stop_times", "trip_id,arrival_time,stop_id,stop_sequence", 2000 * routes, call -> {
            int minute = 300 + call / 20 % 100 * 10 + call % 20 * 4;
            return call / 20 + "," + minute / 60 + (minute % 60 < 10 ? ":0" : ":") + minute % 60 + ":00,"
                    + (call / 2000 * 20 + call % 20) + "," + call % 20;
        });
        return folder;
    }

    private static void write(Path folder, String name, String header, int rows, IntFunction<String> row)
            throws IOException {
        Files.write(
                folder.resolve(name + ".txt"),
                Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toList());
    }
}
