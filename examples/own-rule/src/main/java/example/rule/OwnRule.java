package example.rule;

import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Result;
import dev.locus.api.Space;
import dev.locus.api.rule.Row;
import dev.locus.api.rule.SiteRule;
import dev.locus.core.Engine;
import dev.locus.core.SolveOptions;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A host with a rule of its own, which gets a proven answer on a table and a bounded one on a large map. */
public final class OwnRule {
    private OwnRule() {}

    /** No more facilities go to the first half of the sites than to the second. */
    record Balance() implements SiteRule {
        @Override
        public List<Row> rows(PlacementProblem problem) {
            int half = problem.space().siteIds().size() / 2;
            return List.of(Row.summing("the balance of the halves", problem.sites(), site -> site < half ? 1 : -1)
                    .atMost(0));
        }
    }

    public static void main(String[] args) {
        try (Engine engine = Engine.create()) {
            solve(engine, "table", table());
            solve(engine, "map", map());
        }
    }

    private static void solve(Engine engine, String name, Space space) {
        SolveOptions limits = SolveOptions.defaults()
                .withGap(space instanceof CostTable ? 0 : 0.05)
                .withTimeLimit(Duration.ofSeconds(60));
        PlacementProblem problem =
                MedianProblem.of(space, 4).withRule(new Balance()).withTripCost(distance -> Math.min(distance, 3e6));
        Result<Placement> result = engine.solve(problem, limits);
        System.out.println(name + ": " + result + (result.gap().orElse(1) <= 0.05 ? ", within 5%" : ""));

        Result<Placement> next =
                engine.solveFrom(problem.withP(3), result.solution().orElseThrow(), limits);
        System.out.println(name + " with three: " + next + " " + next.warnings());
    }

    /** Eight villages along a road, each a site, with most people in the first three. */
    private static CostTable table() {
        CostTable.Builder table = CostTable.builder();
        for (int village = 0; village < 8; village++) {
            table.weight("village " + village, village < 3 ? 10 : 1);
            for (int site = 0; site < 8; site++) {
                table.cost("village " + village, "site " + site, Math.abs(village - site));
            }
        }
        return table.build();
    }

    /** 50,000 homes from west to east, with more people in the west. */
    private static PointSet map() {
        int homes = 50_000;
        double[] x = new SplittableRandom(1).doubles(homes, 0, 1e7).sorted().toArray();
        double[] y = new SplittableRandom(2).doubles(homes, 0, 1e7).toArray();
        double[] people = new double[homes];
        Arrays.setAll(people, home -> home < homes / 2 ? 9 : 1);
        return PointSet.of(Metric.L2, List.of(Column.wrap(x), Column.wrap(y)), Column.wrap(people));
    }
}
