package org.flatland4j.dispatch.internal.planner;

final class Tune { static double d(String key, double value) { return Double.parseDouble(System.getProperty(key, "" + value)); } static long work, tries, events, searches; }