package dev.locus.linfcenter;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.PartitionProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.NamedSolver;
import java.util.Arrays;
import java.util.List;
import org.pf4j.Extension;

/**
 * The partition as 2-SAT on an {@link ActiveSet}, polynomial in the dimension. Two points whose pair radius is above a
 * facility's radius cannot both go to it, which is a clause of two literals.
 */
@Extension
public final class PartitionSatSolver extends NamedSolver<PartitionProblem, Placement>
        implements Solver<PartitionProblem, Placement> {
    private static final int FREE = -1;
    private static final double ROUNDING = 1e-14;

    /** Creates the solver. */
    public PartitionSatSolver() {
        super(
                "linf-center/partition-sat",
                PartitionProblem.class,
                "tailored linf 2-partition as 2-SAT on an active set, in any dimension; usually a few scans, with no such bound");
    }

    @Override
    public Assessment assess(PartitionProblem problem, Profile profile) {
        return Demands.refusal(problem)
                .orElseGet(() -> estimate(
                        ActiveSet.bytes((PointSet) problem.space()), ActiveSet.work((PointSet) problem.space())));
    }

    @Override
    public Answer<Placement> solve(PartitionProblem problem, SolveContext<Placement> context) {
        Demands demands = new Demands(problem);
        double[] reaches = Partitions.reaches(problem);
        double[] limits = {reaches[0] * (1 + ROUNDING), reaches[1] * (1 + ROUNDING)};
        ActiveSet active = new ActiveSet(demands, context);
        while (true) {
            int[] side = new int[active.size()];
            if (!satisfy(active, reaches, side)) {
                return Partitions.infeasible(problem);
            }
            List<Facility> facilities =
                    Facility.servingEach(demands, Facility.split(active.points(), place -> side[place] == 1), reaches);
            if (!active.addMissedBy(new Fit(facilities, limits))) {
                return Answer.feasible(Facility.placement(demands, facilities));
            }
        }
    }

    /** In 2-SAT a choice that propagates without a clash never has to be taken back. */
    private static boolean satisfy(ActiveSet active, double[] reaches, int[] side) {
        Arrays.fill(side, FREE);
        int larger = reaches[0] >= reaches[1] ? 0 : 1;
        for (int place = 0; place < side.length; place++) {
            if (side[place] == FREE
                    && !propagate(active, reaches, side, place, larger)
                    && !propagate(active, reaches, side, place, 1 - larger)) {
                return false;
            }
        }
        return true;
    }

    /** Gives a point a side and follows what that forces; on a clash, undoes it all and returns false. */
    private static boolean propagate(ActiveSet active, double[] reaches, int[] side, int first, int chosen) {
        IntArrayList forced = IntArrayList.from(first);
        side[first] = chosen;
        for (int done = 0; done < forced.size(); done++) {
            int place = forced.get(done);
            for (int other = 0; other < side.length; other++) {
                if (side[other] != 1 - side[place] && active.pairRadius(place, other) > reaches[side[place]]) {
                    if (side[other] != FREE) {
                        Arrays.stream(forced.toArray()).forEach(undone -> side[undone] = FREE);
                        return false;
                    }
                    side[other] = 1 - side[place];
                    forced.add(other);
                }
            }
        }
        return true;
    }
}
