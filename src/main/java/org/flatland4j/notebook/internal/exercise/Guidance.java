package org.flatland4j.notebook.internal.exercise;

import java.util.List;

/** What a student may ask to see. A solution or an explanation that there is not is empty. */
public record Guidance(List<String> hints, String solution, String explanation) {}
