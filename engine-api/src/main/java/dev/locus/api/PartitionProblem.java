package dev.locus.api;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Distance;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;

/**
 * Can two facilities serve all demand, one with weight × distance up to a first radius and the other up to a second? A
 * solution has exactly two facilities, in the order of the radii. There is no objective.
 */
public final class PartitionProblem extends PlacementProblem {
    private static final Option<List<Distance>> RADII = Option.of(
                    "radii",
                    "R1,R2",
                    "The most weight x distance for each facility.",
                    text -> Arrays.stream(text.split(",", -1))
                            .map(radius -> Distance.parse("radii", radius))
                            .toList())
            .required()
            .repeatable();

    /** The command {@code partition}. */
    public static final ProblemKind KIND = new StandardKind(
            "partition",
            "Whether two facilities, each with its own weighted radius, can serve all.",
            "points.csv --metric linf --radii 40,15",
            false,
            List.of(RADII),
            PartitionProblem::pose);

    private final double[] radii;

    private PartitionProblem(Conditions conditions, double firstRadius, double secondRadius) {
        super(conditions);
        radii = new double[] {requireRadius(firstRadius), requireRadius(secondRadius)};
    }

    /** Returns the problem with facilities anywhere among points, and otherwise at nodes. Either radius may be the larger. */
    public static PartitionProblem of(Space space, double firstRadius, double secondRadius) {
        Sites sites = space instanceof PointSet ? Sites.anywhere() : Sites.nodes();
        return new PartitionProblem(Conditions.of(space, sites), firstRadius, secondRadius);
    }

    /** Returns the radius of facility 0 or 1 as given. */
    public double radius(int facility) {
        return radii[facility];
    }

    /** Returns the largest weight × distance that counts as within that radius: 1e-9 more. */
    public double reach(int facility) {
        return reachOf(radii[facility]);
    }

    @Override
    public OptionalInt facilityLimit() {
        return OptionalInt.of(2);
    }

    @Override
    public String kind() {
        return "partition";
    }

    @Override
    Assignment serve(Placement placement) {
        List<Location> facilities = placement.facilities();
        if (facilities.size() != 2) {
            throw new IllegalArgumentException("a partition has two facilities; found " + facilities.size());
        }
        return new Assignment(this, placement, visitor -> {
            double[] distance = new double[space().size()];
            int[] facility = new int[space().size()];
            space().visitNearest(facilities.subList(0, 1), block -> {
                for (int i = 0; i < block.count(); i++) {
                    distance[block.node(i)] = block.distance()[i];
                }
            });
            space().visitNearest(facilities.subList(1, 2), block -> {
                for (int i = 0; i < block.count(); i++) {
                    int node = block.node(i);
                    double weight = block.weight(i);
                    if (weight * block.distance()[i] - reach(1) < weight * distance[node] - reach(0)) {
                        distance[node] = block.distance()[i];
                        facility[node] = 1;
                    }
                }
            });
            visitor.visit(Nearest.whole(space(), distance, facility));
        });
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        if (placement.facilities().size() != 2) {
            return Evaluation.violated("a partition has two facilities");
        }
        Assignment assignment = serve(placement);
        for (int node = 0; node < space().size(); node++) {
            double cost = space().weights().get(node) * (assignment.distance(node) - rounding);
            if (cost > reach(assignment.facility(node)) * (1 + 1e-12)) {
                return Evaluation.violated(
                        "neither facility serves " + space().ids().get(node));
            }
        }
        return Evaluation.valid();
    }

    @Override
    PartitionProblem under(Conditions other) {
        throw new IllegalArgumentException("a partition has neither sites to choose from nor existing facilities");
    }

    @Override
    String objectiveName(DoubleFunction<String> distance) {
        return "Objective";
    }

    private static PartitionProblem pose(Study study, Arguments arguments) {
        List<Distance> radii =
                arguments.all(RADII).stream().flatMap(List::stream).toList();
        if (radii.size() != 2) {
            throw new IllegalArgumentException(
                    "`radii` has " + radii.size() + " numbers; give two, as in `radii` 40,15");
        }
        return of(study.space(), radii.get(0).in(study), radii.get(1).in(study));
    }
}
