package dev.locus.spark.internal;

import dev.locus.api.Metric;
import dev.locus.api.Unit;
import dev.locus.core.SolveOptions;
import dev.locus.io.InputException;
import dev.locus.io.Question;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The question, as every executor gets it.
 *
 * @param options the kind's own options, as text
 * @param sites which sites there are
 * @param marks the columns that mark rows, by the rule that they are marked for: {@code require}, {@code exclude} or {@code keep}
 * @param values the further columns that the options and the marks name
 * @param gap the gap that would do, or NaN
 */
public record Brief(
        Setup setup,
        String kind,
        Map<String, String> options,
        Metric metric,
        Candidates sites,
        Map<String, String> marks,
        List<String> values,
        @Nullable Duration timeLimit,
        double gap)
        implements Serializable {
    /** Where new facilities may go. */
    public enum Candidates {
        /** As is usual for the kind and the metric. */
        USUAL,
        /** At the rows of the demand. */
        NODES,
        /** At any coordinates. */
        ANYWHERE,
        /** At the rows of a table of sites. */
        LISTED
    }

    /** Returns the question, which checks the options. */
    public Question question() {
        Question question = Question.of(setup.kind(kind), options);
        if (question.isRange()) {
            throw new InputException(
                    "`p` is " + options.get("p") + "; on Spark it must be one count, so run a study for each");
        }
        return question;
    }

    /** Returns the limits for one solve, which checks them. */
    public SolveOptions limits(int threads) {
        SolveOptions limits = SolveOptions.defaults().withThreads(threads);
        limits = timeLimit == null ? limits : limits.withTimeLimit(timeLimit);
        return Double.isNaN(gap) ? limits : limits.withGap(gap);
    }

    Optional<Unit> unit() {
        return metric == Metric.GEO ? Optional.of(Unit.KILOMETRE) : Optional.empty();
    }

    /** Returns whose rows the candidate sites are. */
    public Place.Role candidates() {
        return sites == Candidates.LISTED ? Place.Role.SITES : Place.Role.DEMAND;
    }
}
