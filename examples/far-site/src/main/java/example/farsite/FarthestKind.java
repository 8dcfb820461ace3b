package example.farsite;

import dev.locus.api.Problem;
import dev.locus.api.Study;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Distance;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import java.util.List;

/** The command {@code farthest}. */
public final class FarthestKind implements ProblemKind {
    private static final Option<Distance> ENOUGH =
            Option.distance("enough", "D", "Being further than this is no better.");

    @Override
    public String name() {
        return "farthest";
    }

    @Override
    public String summary() {
        return "The place that is furthest from any other demand, as for a landfill.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(ENOUGH);
    }

    @Override
    public Problem<?> pose(Study study, Arguments arguments) {
        if (!study.space().sitesAreNodes() || study.space().weights().positives() < 2) {
            throw new IllegalArgumentException("farthest needs a map with two or more demands");
        }
        return new FarthestProblem(
                study.space(),
                arguments.find(ENOUGH).map(given -> given.in(study)).orElse(Double.MAX_VALUE));
    }
}
