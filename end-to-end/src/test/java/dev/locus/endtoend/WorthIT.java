package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.CenterProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.Feature;
import dev.locus.api.Location;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Result;
import dev.locus.api.Worth;
import dev.locus.core.Engine;
import dev.locus.core.SolveOptions;
import dev.locus.testkit.SmallProblems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each facility's worth and substitute, against evaluating every such plan from scratch. */
class WorthIT {
    @ParameterizedTest
    @ValueSource(classes = {MedianProblem.class, CenterProblem.class, CoverProblem.class, MaxCoverProblem.class})
    void lossesAndSubstitutesAreThoseOfBruteForce(Class<? extends PlacementProblem> kind) {
        int losses = 0;
        try (Engine engine = Engine.create()) {
            for (int seed = 0; seed < 200; seed++) {
                PlacementProblem problem = SmallProblems.next(kind, new SplittableRandom(seed));
                if (problem.allowsAnywhere()
                        || engine.plan(problem, SolveOptions.defaults())
                                .choice()
                                .isEmpty()) {
                    continue;
                }
                Result<Placement> result = engine.solve(problem);
                if (result.solution().isPresent() && !problem.features().contains(Feature.CAPACITIES)) {
                    losses += check(
                            problem, result.solution().get(), result.objective().orElseThrow(), "seed " + seed);
                }
            }
        }
        assertThat(losses).isGreaterThan(30);
    }

    private static int check(PlacementProblem problem, Placement plan, double objective, String where) {
        List<Worth> worths = problem.worths(plan, objective, true);
        for (int f = 0; f < plan.facilities().size(); f++) {
            List<Location> rest = new ArrayList<>(plan.facilities());
            rest.remove(f);
            assertClose(worths.get(f).loss().orElseThrow(), loss(problem, plan, rest, objective), objective, where);
            double best = Arrays.stream(problem.sites())
                    .filter(site -> IntStream.concat(Arrays.stream(plan.sites()), Arrays.stream(problem.existing()))
                            .noneMatch(open -> open == site))
                    .mapToDouble(site -> loss(
                            problem,
                            plan,
                            Stream.concat(
                                            rest.stream(),
                                            Stream.of(problem.space().site(site)))
                                    .toList(),
                            objective))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            if (worths.get(f).substitute().isPresent()) {
                assertClose(worths.get(f).substituteLoss(), best, objective, where);
            } else {
                assertThat(best).as(where).isInfinite();
            }
        }
        return plan.facilities().size();
    }

    private static double loss(PlacementProblem problem, Placement plan, List<Location> facilities, double objective) {
        OptionalDouble value = problem.evaluate(Placement.of(facilities).withClosed(plan.closed()))
                .objective();
        return value.isEmpty()
                ? Double.POSITIVE_INFINITY
                : (problem.maximizes() ? -1 : 1) * (value.getAsDouble() - objective);
    }

    private static void assertClose(double found, double expected, double objective, String where) {
        assertThat(found)
                .as(where)
                .isCloseTo(expected, within(Double.isFinite(expected) ? 1e-9 * (objective + Math.abs(expected)) : 0));
    }
}
