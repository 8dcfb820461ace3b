package dev.locus.io.internal.figure;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The values of {@link dev.locus.io.ReportSettings}, which documents them. */
public record Presentation(
        String title,
        List<Double> within,
        boolean detailed,
        String facility,
        String demand,
        String tiles,
        Map<String, String> assumptions,
        UnaryOperator<String> spelling) {}
