package org.cmvbt.bench.internal.report;

import java.util.List;

/** What one experiment found. */
public record Findings(String experiment, String description, List<Figure> figures, List<SpeedTarget> targets) {}
