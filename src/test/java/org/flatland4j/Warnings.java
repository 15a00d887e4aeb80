package org.flatland4j;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;

/** Catches what is shown as warnings outside a kernel. */
public final class Warnings {
    private Warnings() {}

    public static List<String> of(Runnable work) {
        PrintStream before = System.err;
        ByteArrayOutputStream caught = new ByteArrayOutputStream();
        System.setErr(new PrintStream(caught, true, UTF_8));
        try {
            work.run();
        } finally {
            System.setErr(before);
        }
        return caught.toString(UTF_8)
                .lines()
                .filter(line -> line.contains("Warning: "))
                .toList();
    }
}
