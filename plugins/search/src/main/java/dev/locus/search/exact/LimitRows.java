package dev.locus.search.exact;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** A maximal cover's limit on trips as rules on sites, for the searches whose costs cannot forbid a trip. */
final class LimitRows {
    private LimitRows() {}

    /** Adds a row for each demand that no existing facility has within the limit: some site that has must open. */
    static Model addedTo(Model model, SolveContext<?> context) {
        if (model.aim() != Model.Aim.MOST_WEIGHT || !model.curve().hasLimit()) {
            return model;
        }
        List<Inequality> rows = new ArrayList<>();
        double[] distances = new double[model.space().siteIds().size()];
        IntPredicate near = site -> distances[site] <= model.curve().longest();
        for (int node : model.demand()) {
            context.checkpoint();
            model.space().distancesTo(node, distances);
            if (Arrays.stream(model.existing()).noneMatch(near)) {
                int[] sites = Arrays.stream(model.sites()).filter(near).toArray();
                rows.add(Inequality.of(
                        "the longest trip of " + model.space().ids().get(node),
                        sites,
                        Column.filled(sites.length, -1).toArray(),
                        -1));
            }
        }
        return model.and(rows);
    }
}
