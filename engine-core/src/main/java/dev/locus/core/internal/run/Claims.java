package dev.locus.core.internal.run;

import dev.locus.api.Problem;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** All that one solver has said so far, none of it checked. */
final class Claims<S> {
    /** So many solutions are kept, in case the later ones turn out to be wrong. */
    private static final int KEPT = 8;

    private final int sign;
    /** Ever better solutions: the first, and the last few. */
    private final List<Answer<S>> solutions = new ArrayList<>();

    private @Nullable Answer<S> optimum;
    private @Nullable Answer<S> refusal;
    private Answer<S> last = Answer.unknown();
    private double bound = Double.NaN;

    private final Problem<S> problem;

    Claims(Problem<S> problem) {
        this.problem = problem;
        sign = problem.maximizes() ? -1 : 1;
    }

    void add(Answer<S> answer) {
        last = answer;
        answer.bound().ifPresent(claimed -> bound = sign * claimed < sign * bound ? bound : claimed);
        if (answer.status() == Status.INFEASIBLE) {
            refusal = answer;
        } else if (answer.status() == Status.OPTIMAL) {
            optimum = answer;
        }
        if (answer.solution().isPresent() && (solutions.isEmpty() || !beats(leader(), answer))) {
            if (!solutions.isEmpty() && leader().solution().equals(answer.solution())) {
                solutions.remove(solutions.size() - 1);
            } else if (solutions.size() == KEPT) {
                solutions.remove(1);
            }
            solutions.add(answer);
        }
    }

    private Answer<S> leader() {
        return solutions.get(solutions.size() - 1);
    }

    /** Whether one solution is strictly better than another, by its level or else by its objective. */
    boolean beats(Answer<S> one, Answer<S> other) {
        return beats(problem, one, other);
    }

    static <S> boolean beats(Problem<S> problem, Answer<S> one, Answer<S> other) {
        double levels = one.solution().map(problem::level).orElse(0.0)
                - other.solution().map(problem::level).orElse(0.0);
        double objectives = one.objective().orElse(0) - other.objective().orElse(0);
        return levels != 0 ? levels < 0 : problem.maximizes() ? objectives > 0 : objectives < 0;
    }

    /** The solutions, best first. */
    List<Answer<S>> solutions() {
        List<Answer<S>> bestFirst = new ArrayList<>(solutions);
        Collections.reverse(bestFirst);
        return bestFirst;
    }

    Optional<Answer<S>> optimum() {
        return Optional.ofNullable(optimum);
    }

    /** The claim that there is no solution. */
    Optional<Answer<S>> refusal() {
        return Optional.ofNullable(refusal);
    }

    /** Why the solver ended without a solution, if it said so. */
    Optional<String> excuse() {
        return last.status() == Status.UNKNOWN ? last.message() : Optional.empty();
    }

    /** The strongest bound, which an optimum is too. */
    OptionalDouble bound() {
        return Double.isNaN(bound) ? OptionalDouble.empty() : OptionalDouble.of(bound);
    }

    /** These claims at their word, together with what was known before: a proof, or the better solution and the better bound. */
    Answer<S> together(Answer<S> known) {
        return optimum().or(this::refusal).orElseGet(() -> {
            Answer<S> own = solutions.isEmpty() ? last : leader();
            boolean keep = known.solution().isPresent() && (solutions.isEmpty() || beats(known, own));
            double earlier = known.bound().orElse(bound);
            return (keep ? known : own).withBound(sign * earlier < sign * bound ? bound : earlier);
        });
    }
}
