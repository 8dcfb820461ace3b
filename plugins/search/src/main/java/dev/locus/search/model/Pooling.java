package dev.locus.search.model;

import dev.locus.api.Column;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.Space;
import dev.locus.api.cost.Decay;
import dev.locus.api.spi.SolveContext;

/**
 * An objective in which a demand adds up the pulls of all open facilities, and counts with a {@link Saturation} of that sum.
 *
 * @param attraction by site
 * @param rivals by node, the pull that is the unit of all others
 */
public record Pooling(Space space, Saturation saturation, Decay law, Column attraction, Column rivals) {
    /** The pull that stands for having no rival: f of it is 1 to the last digit. */
    public static final double UNCONTESTED = 1e30;

    static Pooling ofRivals(CompetitionProblem problem) {
        return new Pooling(
                problem.space(), Saturation.Huff.SHARE, problem.decay(), problem.attraction(), problem.rivalPull());
    }

    /** Returns the pooling that counts the facilities within a reach. */
    public static Pooling ofCounts(Space space, double reach, Saturation saturation) {
        return new Pooling(
                space,
                saturation,
                distance -> distance <= reach ? 1 : 0,
                Column.filled(space.siteIds().size(), 1),
                Column.filled(space.size(), 1));
    }

    /** Returns a pull in units of the rivals'. */
    public static double relative(double own, double rivals) {
        return own == 0 ? 0 : Math.min(UNCONTESTED, own / rivals);
    }

    /** Returns the pull of some sites together on each node, not yet in units of the rivals'. */
    public double[] pullOf(int[] sites, SolveContext<?> context) {
        double[] pull = new double[space.size()];
        double[] distances = new double[pull.length];
        for (int site : sites) {
            context.checkpoint();
            space.distancesFrom(site, distances);
            for (int node = 0; node < pull.length; node++) {
                pull[node] += space.weights().get(node) > 0 ? attraction.get(site) * law.at(distances[node]) : 0;
            }
        }
        return pull;
    }
}
