package dev.locus.linfcenter;

import dev.locus.api.PartitionProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.support.Unserved;

/** What both partition solvers answer. */
final class Partitions {
    private Partitions() {}

    static double[] reaches(PartitionProblem problem) {
        return new double[] {problem.reach(0), problem.reach(1)};
    }

    static Answer<Placement> infeasible(PartitionProblem problem) {
        return Answer.infeasible("no two facilities serve all demand within the weighted radii "
                + Unserved.text(problem.radius(0)) + " and " + Unserved.text(problem.radius(1)));
    }
}
