package dev.locus.discrete;

import dev.locus.api.BackupProblem;
import dev.locus.api.Feature;
import dev.locus.api.MultipleCover;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.exact.MultipleCovers;
import dev.locus.search.model.Model;
import dev.locus.support.Needs;
import jakarta.inject.Inject;
import java.util.Set;
import org.pf4j.Extension;

/** Covers in which demand needs several facilities, and the backup cover, by {@link MultipleCovers}. */
@Extension
public final class MultipleCoverSolver extends DiscreteSolver<PlacementProblem>
        implements Solver<PlacementProblem, Placement> {
    /** Creates the solver. */
    @Inject
    public MultipleCoverSolver(Settings settings) {
        super(
                "multiple-cover",
                PlacementProblem.class,
                "multiple and backup covers, by a greedy start and a MIP; without the native library it ends with a gap",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd(Feature.MULTIPLE_COVER);
    }

    @Override
    Assessment assess(PlacementProblem problem, double clients, double sites) {
        return Needs.that(
                        problem instanceof BackupProblem
                                || problem.find(MultipleCover.class).isPresent(),
                        () -> "is for multiple and backup covers")
                .orElseGet(() -> onPairs(problem, clients, sites, 2, 1e6));
    }
}
