package org.flatland4j.io.internal.csv;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Speeds and shares, which are too small to have a thousands mark: 0.5, 0,5, 1/2 or 50%. */
final class Shares {
    private Shares() {}

    static Optional<Double> read(String text) {
        String[] parts = text.split("/", 2);
        if (parts.length == 2) {
            return number(parts[0])
                    .flatMap(above -> number(parts[1]).map(below -> above.doubleValue() / below.doubleValue()))
                    .filter(Double::isFinite);
        }
        return (text.endsWith("%")
                        ? number(text.substring(0, text.length() - 1)).map(percent -> percent.movePointLeft(2))
                        : number(text))
                .map(exact -> Double.parseDouble(exact.toString()));
    }

    private static Optional<BigDecimal> number(String text) {
        return DecimalMark.POINT.read(TableRow.trim(text).replace(',', '.').replaceFirst("(\\.\\d+)\\.$", "$1"));
    }

    /** Speeds with their shares, as in {1.0: 0.75, 0.5: 0.25}. */
    static Optional<Map<Double, Double>> bySpeed(String text) {
        String entries = text.replaceAll("^\\{|,?\\s{0,9}}$|['\"]", "");
        // Where commas are decimal marks, a semicolon or a comma and a space stands between the entries.
        for (String separator : List.of("[,;]", ";|,\\s")) {
            Optional<Map<Double, Double>> shares = bySpeed(entries.split(separator, -1));
            if (shares.isPresent()) {
                return shares;
            }
        }
        return Optional.empty();
    }

    private static Optional<Map<Double, Double>> bySpeed(String[] entries) {
        Map<Double, Double> shares = new HashMap<>();
        for (String entry : entries) {
            String[] parts = entry.split(":", 2);
            Optional<Double> speed = read(parts[0].strip());
            Optional<Double> share = parts.length == 2 ? read(parts[1].strip()) : Optional.empty();
            if (speed.isEmpty() || share.isEmpty()) {
                return Optional.empty();
            }
            shares.merge(speed.get(), share.get(), Double::sum);
        }
        return Optional.of(shares);
    }
}
