package dev.locus.treepmedian;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.Sites;
import dev.locus.api.spi.Answer;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CurveTest {
    @ParameterizedTest
    @EnumSource(TreeShape.class)
    void eachPointOfTheHullsCurveIsTamirsOptimumForThatCount(TreeShape shape) {
        Network tree = shape.generate(120, Values.whole(0, 9), Values.whole(0, 5), 1);
        IntFunction<MedianProblem> problem = p -> MedianProblem.of(tree, p)
                .withSites(shape.compareTo(TreeShape.STAR) < 0 ? Sites.nodes() : Sites.leaves())
                .withExisting(Sites.of(7));
        Answer<Placement> answer = DirectContext.solve(new HullSolver(), problem.apply(9));
        assertThat(problem.apply(9).evaluate(answer.solution().orElseThrow()).objective())
                .isEqualTo(answer.objective());
        assertThat((List<?>) answer.details().get("curve")).isNotEmpty().allSatisfy(row -> {
            Map<?, ?> point = (Map<?, ?>) row;
            MedianProblem fewer = problem.apply((Integer) point.get("facilities"));
            Placement plain =
                    DirectContext.solve(new TamirSolver(), fewer).solution().orElseThrow();
            assertThat(fewer.evaluate(plain).objective()).hasValue((Double) point.get("objective"));
        });
    }
}
