package example.farsite;

import dev.locus.api.Description;
import dev.locus.api.Evaluation;
import dev.locus.api.Space;
import dev.locus.api.SpatialProblem;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Choose the site whose nearest other demand is furthest away. A solution is the site's number. */
public record FarthestProblem(Space space, double enough) implements SpatialProblem<Integer> {
    @Override
    public String kind() {
        return "farthest";
    }

    @Override
    public boolean maximizes() {
        return true;
    }

    @Override
    public Evaluation evaluate(Integer site) {
        double[] distances = new double[space.size()];
        space.distancesFrom(site, distances);
        return Evaluation.of(IntStream.range(0, space.size())
                .filter(node -> node != space.nodeOf(site) && space.weights().get(node) > 0)
                .mapToDouble(node -> distances[node])
                .reduce(enough, Math::min));
    }

    @Override
    public Description describe(Optional<Integer> solution, DoubleFunction<String> distance) {
        Description plain = Description.of("Distance to the nearest neighbour");
        return solution.map(space::site)
                .map(at -> plain.withMarks(List.of(at))
                        .withFigure("site", at.id().orElseThrow())
                        .withLine("Choose " + at + "."))
                .orElse(plain);
    }
}
