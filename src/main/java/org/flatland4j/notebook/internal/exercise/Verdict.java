package org.flatland4j.notebook.internal.exercise;

/** Whether an answer meets a requirement, and if not, what there is to say about it. */
public record Verdict(String statement, boolean isMet, String remark) {}
