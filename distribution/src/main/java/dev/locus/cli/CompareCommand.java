package dev.locus.cli;

import dev.locus.api.Plan;
import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.api.internal.Numbers;
import dev.locus.core.NoSolverException;
import dev.locus.core.SolveOptions;
import dev.locus.core.SolverFailedException;
import dev.locus.io.InputException;
import dev.locus.io.internal.write.JsonOutput;
import dev.locus.io.internal.write.Terminal;
import dev.locus.io.internal.write.TextSummary;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code locus compare}. */
@Command(
        name = "compare",
        description =
                "Run every solver that applies, and fail if they disagree. Those estimated past --time-limit (default: 10 s each) are skipped.",
        footer = "%nExample: locus compare median lines.csv -p 2")
final class CompareCommand implements Job {
    private static final double USUAL_SECONDS = 10;

    @Parameters(
            paramLabel = "COMMAND",
            arity = "1..*",
            description = "median, center, cover, partition or path, with its input and options.")
    private List<String> words = new ArrayList<>();

    /** One solver's turn: its result, or why there is none. */
    private record Turn(String solver, double estimate, Optional<Result<?>> result, String note) {
        boolean failed() {
            return result.isEmpty() && note.startsWith("failed");
        }
    }

    @Override
    public int run(Session session) throws IOException {
        if (!(Commands.parse(words) instanceof SolveCommand command)) {
            throw new InputException(
                    "compare takes median, center, cover, partition or path; found " + String.join(" ", words));
        }
        if (command.solver != null || command.output.writesFiles()) {
            throw new InputException(
                    "compare runs every solver and writes no files; leave out --solver, --assignments and --plot");
        }
        boolean json = command.output.style(session).requireTextOrJson() == OutputOptions.Style.JSON;
        double limit = Objects.requireNonNullElse(command.timeLimit, USUAL_SECONDS);
        SolveOptions options = command.solveOptions().withTimeLimit(Duration.ofNanos((long) (limit * 1e9)));
        List<Turn> turns = new ArrayList<>();
        List<String> warnings = new ArrayList<>();

        try (Progress progress = new Progress(session)) {
            SolveCommand.Posed posed = command.pose(session, progress);
            warnings.addAll(posed.instance().warnings());
            warnings.addAll(Engines.warningsOf(posed.engine()));
            Plan plan = posed.engine().plan(posed.problem(), options);
            if (plan.choice().isEmpty()) {
                command.solve(posed.problem(), posed, options); // This throws, with each solver's reason.
            }
            for (Plan.Candidate candidate : plan.candidates()) {
                if (candidate.isApplicable()) {
                    turns.add(take(candidate, posed, options.withProgress(progress), limit));
                }
            }
            boolean agree = turns.stream().noneMatch(Turn::failed)
                    && agree(turns, posed.problem().maximizes());
            boolean answered = turns.stream()
                    .flatMap(turn -> turn.result().stream())
                    .anyMatch(result -> result.status() != Status.UNKNOWN);
            String status = !agree ? "disagree" : answered ? "agree" : "unknown";
            progress.clear();
            if (json) {
                JsonOutput.write(
                        JsonOutput.object(
                                "problem",
                                posed.problem().kind(),
                                "status",
                                status,
                                "solvers",
                                turns.stream().map(CompareCommand::json).toList(),
                                "warnings",
                                warnings),
                        session.out());
            } else {
                session.print(
                        text(turns, status) + (command.output.explains() ? "\n" + TextSummary.explain(plan) : ""));
            }
            return !agree ? Exit.FAULT : answered ? Exit.ANSWER : Exit.NO_ANSWER;
        }
    }

    private static Turn take(Plan.Candidate candidate, SolveCommand.Posed posed, SolveOptions options, double limit) {
        double estimate = candidate.estimatedSeconds().orElseThrow();
        if (estimate > limit) {
            return new Turn(
                    candidate.solver(),
                    estimate,
                    Optional.empty(),
                    "skipped: estimated past the time limit of " + Numbers.text(limit) + " s");
        }
        try {
            Result<?> result = posed.engine().solve(posed.problem(), options.withSolver(candidate.solver()));
            if (!result.failures().isEmpty()) {
                return new Turn(
                        candidate.solver(),
                        estimate,
                        Optional.empty(),
                        "failed: " + result.failures().get(candidate.solver()));
            }
            return new Turn(
                    candidate.solver(),
                    estimate,
                    Optional.of(result),
                    result.limit()
                            .map(reached -> "stopped by the " + reached + " limit")
                            .orElse(""));
        } catch (SolverFailedException e) {
            return new Turn(candidate.solver(), estimate, Optional.empty(), "failed: " + e.getMessage());
        } catch (NoSolverException e) {
            return new Turn(candidate.solver(), estimate, Optional.empty(), "skipped: it no longer fits in memory");
        }
    }

    /** Answers disagree if one has a solution that another proves impossible, or that beats another's bound. */
    private static boolean agree(List<Turn> turns, boolean maximizes) {
        List<Result<?>> results =
                turns.stream().flatMap(turn -> turn.result().stream()).toList();
        for (Result<?> found : results) {
            for (Result<?> proof : results) {
                double objective = found.objective().orElse(Double.NaN);
                double excess = (maximizes ? -1 : 1) * (proof.bound().orElse(Double.NaN) - objective);
                if ((found.solution().isPresent() && proof.status() == Status.INFEASIBLE)
                        || excess > 2e-9 * Math.abs(objective)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static String text(List<Turn> turns, String status) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Solver", "Status", "Objective", "Estimated", "Real", "")));
        for (Turn turn : turns) {
            OptionalDouble objective = turn.result().map(Result::objective).orElse(OptionalDouble.empty());
            rows.add(List.of(
                    turn.solver(),
                    turn.result().map(result -> result.status().toString()).orElse("-"),
                    objective.isPresent() ? Numbers.text(objective.getAsDouble()) : "-",
                    Numbers.seconds(turn.estimate()),
                    turn.result()
                            .map(result -> Numbers.seconds(seconds(result)))
                            .orElse("-"),
                    turn.note()));
        }
        return Terminal.table(rows) + "\n"
                + (status.equals("unknown") ? "No solver answered within the time limit" : "The solvers " + status)
                + ".\n";
    }

    private static Map<String, Object> json(Turn turn) {
        Map<String, Object> row = JsonOutput.object(
                "solver",
                turn.solver(),
                "status",
                turn.failed() ? "error" : "skipped",
                "estimatedSeconds",
                turn.estimate());
        turn.result().ifPresent(result -> {
            row.put("status", result.status());
            result.objective().ifPresent(objective -> row.put("objective", objective));
            result.bound().ifPresent(bound -> row.put("bound", bound));
            row.put("seconds", seconds(result));
        });
        if (!turn.note().isEmpty()) {
            row.put("reason", turn.note());
        }
        return row;
    }

    private static double seconds(Result<?> result) {
        return result.totalTime().minus(result.routingTime()).toNanos() / 1e9;
    }
}
