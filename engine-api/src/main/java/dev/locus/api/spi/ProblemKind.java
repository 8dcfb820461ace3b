package dev.locus.api.spi;

import dev.locus.api.CenterProblem;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.DispersionProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.PartitionProblem;
import dev.locus.api.PathProblem;
import dev.locus.api.Problem;
import dev.locus.api.Study;
import java.util.List;

/**
 * A kind of question, which becomes a command. A plugin adds one by naming its class in {@code
 * META-INF/services/dev.locus.api.spi.ProblemKind}. The {@link Problem} that it poses evaluates and describes its own solutions.
 */
public interface ProblemKind {
    /** Returns the command's name. */
    String name();

    /** Returns one sentence for the help. */
    String summary();

    /** Returns its own options. Those for input, output and limits are the same for all kinds. */
    List<Option<?>> options();

    /**
     * Returns the problem for a study.
     *
     * @throws IllegalArgumentException if the study or the arguments do not fit, in a user's words
     */
    Problem<?> pose(Study study, Arguments arguments);

    /** Returns what the user should know of some arguments, such as that one has no effect. */
    default List<String> warnings(Arguments arguments) {
        return List.of();
    }

    /** Returns whether it takes candidate sites and existing facilities. */
    default boolean takesSites() {
        return false;
    }

    /** Returns typical arguments for the help, or nothing. */
    default String example() {
        return "";
    }

    /** Returns the kinds that are built in. */
    static List<ProblemKind> standard() {
        return List.of(
                MedianProblem.KIND,
                CenterProblem.KIND,
                CoverProblem.KIND,
                CompetitionProblem.KIND,
                DispersionProblem.KIND,
                PartitionProblem.KIND,
                PathProblem.KIND);
    }
}
