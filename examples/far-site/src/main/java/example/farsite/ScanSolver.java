package example.farsite;

import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import org.pf4j.Extension;

/** Tries every site. */
@Extension
public final class ScanSolver implements Solver<FarthestProblem, Integer> {
    @Override
    public String id() {
        return "far-site/scan";
    }

    @Override
    public String description() {
        return "the farthest site, by trying each";
    }

    @Override
    public Class<FarthestProblem> problemType() {
        return FarthestProblem.class;
    }

    @Override
    public Assessment assess(FarthestProblem problem, Profile profile) {
        double size = problem.space().size();
        return Assessment.estimate(3e-8 * size * size, 8 * size);
    }

    @Override
    public Answer<Integer> solve(FarthestProblem problem, SolveContext<Integer> context) {
        int best = 0;
        double most = -1;
        for (int site = 0; site < problem.space().siteIds().size(); site++) {
            context.checkpoint();
            double distance = problem.evaluate(site).objective().orElseThrow();
            if (distance > most) {
                best = site;
                most = distance;
                context.report(Answer.feasible(best, most));
            }
        }
        return Answer.optimal(best, most);
    }
}
