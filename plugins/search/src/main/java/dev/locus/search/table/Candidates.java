package dev.locus.search.table;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Location;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.search.model.Model;
import dev.locus.search.space.Spaces;
import dev.locus.support.CostModel;
import dev.locus.support.Needs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where a problem's facilities may go: its sites or, for Manhattan medians anywhere, the vertices of its mesh. */
public final class Candidates {
    private final PlacementProblem problem;

    /** The problem's space, with the mesh's vertices added if they are the candidates. */
    private final Space space;

    private final Model model;

    Candidates(Model model) {
        this.model = model;
        problem = model.problem();
        space = usesMesh(problem) ? withVertices((PointSet) problem.space()) : problem.space();
    }

    /** Some optimal Manhattan medians lie where lines through the demand cross. */
    public static boolean usesMesh(PlacementProblem problem) {
        return Model.aimOf(problem) == Model.Aim.TOTAL_COST
                && problem.allowsAnywhere()
                && problem.features().isEmpty()
                && problem.space() instanceof PointSet points
                && (points.metric() == Metric.L1 || Needs.isLine(points));
    }

    public static double siteCount(PlacementProblem problem) {
        if (!usesMesh(problem)) {
            return problem.siteCount();
        }
        PointSet points = (PointSet) problem.space();
        return IntStream.range(0, points.dimension())
                .mapToDouble(k -> points.mesh().lines(k).size())
                .reduce(1, (a, b) -> a * b);
    }

    /** The work of measuring every site's distances once, as terms of a cost formula. */
    public static Map<String, Double> measuring(PlacementProblem problem) {
        double sites = siteCount(problem);
        double size = Spaces.searched(problem.space());
        double edges = problem.space() instanceof Network network ? network.edgeCount() : 0;
        return new HashMap<>(
                Spaces.isGraph(problem.space())
                        ? Map.of("paths", sites * (edges + size * CostModel.log(size)))
                        : Map.of("distances", sites * size));
    }

    private static PointSet withVertices(PointSet points) {
        int count = IntStream.range(0, points.dimension())
                .map(k -> points.mesh().lines(k).size())
                .reduce(1, Math::multiplyExact);
        List<Column> axes = new ArrayList<>();
        for (int k = 0, repeat = 1;
                k < points.dimension();
                repeat *= points.mesh().lines(k++).size()) {
            Column lines = points.mesh().lines(k);
            int run = repeat;
            axes.add(Column.wrap(IntStream.range(0, count)
                    .mapToDouble(v -> lines.get(v / run % lines.size()))
                    .toArray()));
        }
        return points.withPlaces(axes, Ids.numbered(0, count));
    }

    /** Their numbers as sites. */
    int[] sites() {
        return usesMesh(problem)
                ? IntStream.range(problem.space().size(), space.size()).toArray()
                : model.sites();
    }

    /** The distance from one to each node of the problem. */
    double[] distancesFrom(int site) {
        double[] all = new double[problem.space().size()];
        if (usesMesh(problem)) {
            // Measuring from a vertex to the other vertices too would square their number.
            ((PointSet) problem.space()).distancesFrom(space.site(site).coordinates(), all);
        } else {
            space.distancesFrom(site, all);
        }
        return all;
    }

    /** The distance from each site to one node. */
    double[] distancesTo(int node) {
        double[] all = new double[space.siteIds().size()];
        space.distancesTo(node, all);
        return all;
    }

    Placement placement(int[] sites) {
        return usesMesh(problem)
                ? Placement.of(Arrays.stream(sites)
                        .mapToObj(site -> Location.at(space.site(site).coordinates()))
                        .toList())
                : model.placement(sites);
    }
}
