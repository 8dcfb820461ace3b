package dev.locus.core.internal.run;

import dev.locus.api.Evaluation;
import dev.locus.api.Problem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.AnswerCheck;
import dev.locus.api.spi.Numbers;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one solve knows: the best solution that has passed its check, and the bounds that no such solution contradicts. A solver
 * that is caught in one false claim loses its bound and its proof, but a valid solution counts whoever found it.
 */
final class Ledger<S> {
    private record Checked<S>(Answer<S> answer, Evaluation evaluation, Optional<String> solver) {
        double objective() {
            return answer.objective().orElse(0);
        }
    }

    private final Problem<S> problem;
    private final int sign;
    private final Map<String, Double> bounds = new LinkedHashMap<>();
    private final Map<String, String> failures = new LinkedHashMap<>();
    private @Nullable Checked<S> best;
    private @Nullable Answer<S> proof;
    private Optional<String> lastSolver = Optional.empty();
    private Optional<String> excuse = Optional.empty();

    Ledger(Problem<S> problem) {
        this.problem = problem;
        sign = problem.maximizes() ? -1 : 1;
    }

    /** Checks a solver's claims against the problem and against all that is known, and keeps what stands. */
    void enter(String solver, Claims<S> claims) {
        lastSolver = Optional.of(solver);
        excuse = claims.excuse().or(() -> excuse);
        Optional<Checked<S>> optimum = claims.optimum().flatMap(answer -> check(solver, answer));
        optimum.ifPresent(this::keep);
        for (Answer<S> answer : claims.solutions()) {
            if (best != null
                    && (optimum.isPresent()
                            ? !claims.beats(answer, best.answer())
                            : claims.beats(best.answer(), answer))) {
                break;
            }
            Optional<Checked<S>> checked = check(solver, answer);
            if (checked.isPresent()) {
                keep(checked.get());
                break;
            }
        }
        if (best != null && claims.refusal().isPresent()) {
            blame(solver, "it called the problem infeasible, but there is a solution");
        }
        claims.bound().ifPresent(bound -> bounds.put(solver, bound));
        dropBeatenBounds();
        if (failures.containsKey(solver)) {
            bounds.remove(solver);
        } else {
            proof = claims.optimum().or(claims::refusal).orElse(null);
        }
    }

    private Optional<Checked<S>> check(String solver, Answer<S> answer) {
        try {
            Evaluation evaluation = problem.evaluate(answer.solution().orElseThrow());
            // Bounds are judged by themselves, so that a false one does not cost a good solution.
            Answer<S> plain = withoutProof(answer);
            Optional<String> fault = AnswerCheck.fault(problem, plain, evaluation);
            fault.ifPresent(found -> blame(solver, found));
            return fault.isPresent()
                    ? Optional.empty()
                    : Optional.of(new Checked<>(plain, evaluation, Optional.of(solver)));
        } catch (RuntimeException unreadable) {
            blame(solver, "its answer cannot be evaluated: " + unreadable);
            return Optional.empty();
        }
    }

    private static <S> Answer<S> withoutProof(Answer<S> answer) {
        return withDetailsOf(
                answer,
                Answer.feasible(
                        answer.solution().orElseThrow(), answer.objective().orElse(Double.NaN)));
    }

    private static <S> Answer<S> withDetailsOf(Answer<S> source, Answer<S> plain) {
        Answer<S> detailed = plain;
        for (Map.Entry<String, Object> detail : source.details().entrySet()) {
            detailed = detailed.withDetail(detail.getKey(), detail.getValue());
        }
        return detailed;
    }

    private void keep(Checked<S> offered) {
        if (best == null || !Claims.beats(problem, best.answer(), offered.answer())) {
            best = offered;
        }
    }

    private void dropBeatenBounds() {
        Checked<S> known = best;
        if (known == null || known.answer().objective().isEmpty()) {
            return;
        }
        for (Map.Entry<String, Double> claim : List.copyOf(bounds.entrySet())) {
            double bound = claim.getValue();
            if (sign * bound > sign * known.objective() && !known.evaluation().agreesWith(bound)) {
                boolean own = known.solver().equals(Optional.of(claim.getKey()));
                blame(
                        claim.getKey(),
                        (own ? "its own answer, " : "a checked answer, ") + Numbers.text(known.objective())
                                + ", beats its bound " + Numbers.text(bound));
                bounds.remove(claim.getKey());
            }
        }
    }

    /** Records a solver's fault. The first one counts. */
    void blame(String solver, String fault) {
        failures.putIfAbsent(solver, fault);
    }

    /** Falls back on the problem's own guess, if nothing is known and the guess is valid. */
    void guess() {
        if (best == null && proof == null) {
            problem.guess().ifPresent(this::offer);
        }
    }

    /** Takes a solution that no solver found if it is valid, and otherwise returns why it is not. */
    Optional<String> offer(S solution) {
        Evaluation evaluation = problem.evaluate(solution);
        if (evaluation.violation().isEmpty()) {
            best = new Checked<>(
                    Answer.feasible(solution, evaluation.objective().orElse(Double.NaN)), evaluation, lastSolver);
            dropBeatenBounds();
        }
        return evaluation.violation();
    }

    Answer<S> answer() {
        if (proof != null) {
            return proof;
        }
        double bound = sign
                * bounds.values().stream()
                        .mapToDouble(value -> sign * value)
                        .max()
                        .orElse(Double.NaN);
        if (best == null) {
            return excuse.map(Answer::<S>unknown).orElseGet(Answer::unknown).withBound(bound);
        }
        Answer<S> found = best.answer();
        return found.objective().isPresent() && sign * bound >= sign * best.objective()
                ? withDetailsOf(found, Answer.optimal(found.solution().orElseThrow(), best.objective()))
                : found.withBound(bound);
    }

    /** The solver that proved the answer, or else found it, or else ran last. */
    Optional<String> solver() {
        return proof == null && best != null ? best.solver().or(() -> lastSolver) : lastSolver;
    }

    Map<String, String> failures() {
        return Collections.unmodifiableMap(failures);
    }
}
