package dev.locus.api.spi;

import dev.locus.api.Evaluation;
import dev.locus.api.Problem;
import java.util.Optional;

/** The check that the engine and the conformance suite both apply to every answer. */
public final class AnswerCheck {
    private AnswerCheck() {}

    /** Returns what is wrong with an answer, judged by the problem's own definition. */
    public static <S> Optional<String> fault(Problem<S> problem, Answer<S> answer) {
        return answer.solution().flatMap(solution -> fault(problem, answer, problem.evaluate(solution)));
    }

    /** Returns the same, given the evaluation of the answer's solution. */
    public static <S> Optional<String> fault(Problem<S> problem, Answer<S> answer, Evaluation evaluation) {
        if (evaluation.violation().isPresent()) {
            return Optional.of(
                    "its answer is not valid: " + evaluation.violation().get());
        }
        if (evaluation.objective().isEmpty()) {
            return answer.objective().isPresent()
                    ? Optional.of("it claimed an objective, but the problem has none")
                    : Optional.empty();
        }
        double claimed = answer.objective().orElse(Double.NaN);
        if (!evaluation.agreesWith(claimed)) {
            return Optional.of("it claimed the objective " + Numbers.text(claimed) + ", but its answer has "
                    + Numbers.text(evaluation.objective().getAsDouble()));
        }
        double bound = answer.bound().orElse(claimed);
        if ((problem.maximizes() ? bound < claimed : bound > claimed) && !evaluation.agreesWith(bound)) {
            return Optional.of("its own answer, " + Numbers.text(claimed) + ", beats its bound " + Numbers.text(bound));
        }
        return Optional.empty();
    }
}
