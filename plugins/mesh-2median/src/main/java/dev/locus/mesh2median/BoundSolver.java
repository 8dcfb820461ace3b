package dev.locus.mesh2median;

import dev.locus.api.Location;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.CostModel;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/**
 * Branch and bound on the mesh: see {@link BoxSearch}. It takes millions of points, and what Lau, Cheng and Tse leave open:
 * more facilities, more dimensions and the torus. The work grows about thirtyfold with every two coordinates to choose.
 */
@Extension
public final class BoundSolver extends NamedSolver<MedianProblem, Placement>
        implements Solver<MedianProblem, Placement> {
    private static final int MOST_COORDINATES = 12;
    /** Tables are used while they have no more than this many cells for each point. */
    private static final double MOST_CELLS_PER_POINT = 8;

    private static final int SLOW_FROM_POINTS = 500;

    private final int leafSize;

    /** Creates the solver. Its setting {@code leaf-size} is the most points in a leaf of the k-d tree. */
    @Inject
    public BoundSolver(Settings settings) {
        super(
                "mesh-2median/bound",
                MedianProblem.class,
                "l1 medians by branch and bound on the mesh: also three facilities, three dimensions and the torus; no polynomial bound, and scattered points cost far more than a full grid");
        leafSize = settings.getInt("leaf-size", 64, 1, 1 << 20);
    }

    @Override
    public Assessment assess(MedianProblem problem, Profile profile) {
        return Manhattan.refusal(problem)
                .or(() -> {
                    long coordinates = (long) problem.p() * profile.get(Detected.DIMENSION);
                    return Needs.that(
                            coordinates <= MOST_COORDINATES,
                            () -> "needs p x dimension to be at most " + MOST_COORDINATES + "; found " + coordinates);
                })
                .or(() -> Needs.that(
                        problem.p() > 1 || Manhattan.plainRefusal(problem, 1).isPresent(),
                        () -> "is not needed for one facility, which selection finds"))
                .orElseGet(() -> estimate(problem, Manhattan.points(problem), profile));
    }

    private Assessment estimate(MedianProblem problem, PointSet points, Profile profile) {
        int dimension = points.dimension();
        double size = points.size();
        // Each coordinate multiplies the corners by about the number of times that its lines can be halved, up to a
        // point.
        double corners = 30;
        double narrowest = size;
        for (int k = 0; k < dimension; k++) {
            int lines = points.mesh().lines(k).size();
            narrowest = Math.min(narrowest, lines);
            corners *= Math.pow(Math.max(1, Math.min(lines / 2.0, 2.6 + 0.2 * CostModel.log(lines))), problem.p());
        }
        double search = Math.min(corners, BoxSearch.MOST_CORNERS) * (24 + 6.0 * dimension * problem.p()) + 20 * corners;
        if (usesTables(problem, profile)) {
            double cells = PrefixTables.cells(points);
            // Demand that fills a wide mesh has a flat optimum, and more boxes near it survive.
            double flatness = Math.min(1, size / cells) * Math.sqrt(narrowest);
            return estimate(
                    48 * cells + search,
                    Map.of("points", size, "cells", cells, "look-ups", corners, "flat-look-ups", corners * flatness));
        }
        double crossed = Math.min(size, 20 * Math.pow(size, 1 - 1.0 / dimension));
        double bytes = size * (12 + 40.0 * dimension) + search;
        double build = size * CostModel.log(size / leafSize) * dimension;
        return isPlanarPair(problem)
                ? estimate(bytes, Map.of("build", build, "corners", corners, "pair-walks", corners * crossed))
                : estimate(
                        bytes,
                        Map.of(
                                "build",
                                build,
                                "corners",
                                corners,
                                "walks",
                                corners * crossed * (problem.p() + problem.existing().length) * dimension));
    }

    private static boolean isPlanarPair(MedianProblem problem) {
        return Manhattan.points(problem).dimension() == 2
                && Manhattan.plainRefusal(problem, 2).isEmpty();
    }

    private static boolean usesTables(MedianProblem problem, Profile profile) {
        PointSet points = Manhattan.points(problem);
        return isPlanarPair(problem)
                && PrefixTables.refusal(points, profile).isEmpty()
                && PrefixTables.cells(points) <= MOST_CELLS_PER_POINT * points.size() + 1000;
    }

    @Override
    public Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
        PointSet points = Manhattan.points(problem);
        if (points.weights().positives() == 0) {
            return Manhattan.withoutDemand();
        }
        Optional<Answer<Placement>> answer =
                usesTables(problem, context.profile()) ? onTables(problem, context) : Optional.empty();
        return answer.orElseGet(() -> onTree(problem, context));
    }

    /** Returns nothing if the optimum turns out too small for the tables' rounding. */
    private static Optional<Answer<Placement>> onTables(MedianProblem problem, SolveContext<Placement> context) {
        PointSet points = Manhattan.points(problem);
        double step = points.mesh().spacing().orElseThrow();
        List<Axis> axes = List.of(new Axis(points, 0, step), new Axis(points, 1, step));
        PairCost[] costs = new PairCost[2];
        context.parallel(
                2,
                k -> costs[k] = new PairCost(
                        axes.get(k),
                        axes.get(1 - k),
                        new PrefixTables(axes.get(k), axes.get(1 - k), points.weights())));
        BoxSearch.Pricing pricing = lines -> {
            double across = axes.get(0).at(lines[2]) - axes.get(0).at(lines[0]);
            double down = axes.get(1).at(lines[3]) - axes.get(1).at(lines[1]);
            int k = Math.abs(across) >= Math.abs(down) ? 0 : 1;
            int left = lines[k] <= lines[2 + k] ? 0 : 2;
            return costs[k].of(lines[left + k], lines[left + 1 - k], lines[2 - left + k], lines[3 - left - k]);
        };
        Precision precision = Precision.of(points, axes.get(0), axes.get(1));
        BoxSearch search = new BoxSearch(
                new BoxSearch.Task(axes, 2, pricing, precision.whole() && precision.error() == 0, true, false),
                context);
        search.run((lines, cost, bound) -> {
            if (precision.suffices(cost)) {
                context.report(
                        Answer.feasible(placement(axes, lines), cost * step).withBound(bound * step));
            }
        });
        return precision.suffices(search.bestCost()) ? Optional.of(optimum(axes, search, step)) : Optional.empty();
    }

    private Answer<Placement> onTree(MedianProblem problem, SolveContext<Placement> context) {
        PointSet points = Manhattan.points(problem);
        int dimension = points.dimension();
        List<Axis> axes = IntStream.range(0, dimension)
                .mapToObj(k -> new Axis(points, k, 0))
                .toList();
        KdTree tree = new KdTree(points, leafSize, context);
        double[] existing = Arrays.stream(problem.existing())
                .mapToObj(points::site)
                .flatMapToDouble(site -> Arrays.stream(site.coordinates()))
                .toArray();
        BoxSearch.Pricing pricing = lines -> {
            double[] places = Arrays.copyOf(existing, existing.length + lines.length);
            for (int k = 0; k < lines.length; k++) {
                places[existing.length + k] = axes.get(k % dimension).coordinate(lines[k]);
            }
            return tree.cost(places);
        };
        BoxSearch search = new BoxSearch(
                new BoxSearch.Task(
                        axes,
                        problem.p(),
                        pricing,
                        Precision.isWhole(points),
                        isPlanarPair(problem),
                        points.size() >= SLOW_FROM_POINTS),
                context);
        search.run((lines, cost, bound) ->
                context.report(Answer.feasible(placement(axes, lines), cost).withBound(bound)));
        return optimum(axes, search, 1);
    }

    private static Answer<Placement> optimum(List<Axis> axes, BoxSearch search, double unit) {
        return Answer.optimal(placement(axes, search.best()), search.bestCost() * unit)
                .withDetail("evaluations", search.priced());
    }

    private static Placement placement(List<Axis> axes, int[] lines) {
        int dimension = axes.size();
        return Placement.of(IntStream.range(0, lines.length / dimension)
                .mapToObj(f -> Location.at(IntStream.range(0, dimension)
                        .mapToDouble(k -> axes.get(k).coordinate(lines[f * dimension + k]))
                        .toArray()))
                .distinct()
                .toList());
    }
}
