package dev.locus.cli.command;

import dev.locus.api.Plan;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.ProblemKind;
import dev.locus.cli.option.LimitOptions;
import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Progress;
import dev.locus.cli.runtime.Session;
import dev.locus.core.Engine;
import dev.locus.core.NoSolverException;
import dev.locus.core.SolveOptions;
import dev.locus.core.SolverFailedException;
import dev.locus.io.InputException;
import dev.locus.io.Question;
import dev.locus.io.Report;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.output.Terminal;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** {@code locus compare}. */
final class CompareCommand implements Command {
    private static final double USUAL_SECONDS = 10;

    @Override
    public Syntax syntax() {
        return new Syntax(
                "compare",
                "Run every solver that applies, and fail if they disagree. Those estimated past --time-limit (default: 10 s each) are skipped.",
                "Example: locus compare median lines.csv -p 2",
                "COMMAND...",
                "A command that solves, with its input and options.",
                List.of());
    }

    /** One solver's turn: its result, or why there is none. */
    private record Turn(String solver, double estimate, Optional<Result<?>> result, String note) {
        boolean failed() {
            return result.isEmpty() && note.startsWith("failed");
        }
    }

    @Override
    public int run(Words own, Session session) throws IOException {
        if (!(Commands.find(own.operands(), session) instanceof SolveCommand command)) {
            throw new InputException(
                    "compare takes a command that solves, such as median; found " + String.join(" ", own.operands()));
        }
        Optional<Words> words = Commands.parse(command, own.operands(), session);
        return words.isPresent() ? compare(command.kind(), words.get(), session) : Exit.ANSWER;
    }

    private static int compare(ProblemKind kind, Words words, Session session) throws IOException {
        if (Stream.of("solver", "assignments", "plot", "output", "by").anyMatch(words.texts()::containsKey)) {
            throw new InputException(
                    "compare runs every solver on one problem and writes no files; leave out --solver, --by, --assignments, --plot and --output");
        }
        boolean json = OutputOptions.isJson(words, session);
        double limit = words.of(LimitOptions.ALL).find(LimitOptions.TIME_LIMIT).orElse(USUAL_SECONDS);
        SolveOptions options = LimitOptions.of(words, session).withTimeLimit(Duration.ofNanos((long) (limit * 1e9)));
        List<Turn> turns = new ArrayList<>();
        try (Progress progress = new Progress(session)) {
            Job job = Job.read(
                    Question.ofLists(kind, words.textsOf(kind.options())), words, session, progress, reader -> reader);
            if (job.question().isRange()) {
                throw new InputException("compare takes one count for -p, not a range");
            }
            Problem<?> problem = job.question().pose(job.instance());
            Plan plan = job.engine().plan(problem, options);
            if (plan.choice().isEmpty()) {
                job.solve(
                        problem, job.instance(), Optional.empty(), options); // This throws, with each solver's reason.
            }
            for (Plan.Candidate candidate : plan.candidates()) {
                if (candidate.isApplicable()) {
                    turns.add(take(candidate, job.engine(), problem, options.withProgress(progress), limit));
                }
            }
            boolean agree = turns.stream().noneMatch(Turn::failed) && agree(turns, problem.maximizes());
            boolean answered = turns.stream()
                    .flatMap(turn -> turn.result().stream())
                    .anyMatch(result -> result.status() != Status.UNKNOWN);
            String status = !agree ? "disagree" : answered ? "agree" : "unknown";
            progress.clear();
            if (json) {
                JsonOutput.write(
                        JsonOutput.object(
                                "problem",
                                problem.kind(),
                                "status",
                                status,
                                "solvers",
                                turns.stream().map(CompareCommand::json).toList(),
                                "warnings",
                                job.warnings()),
                        session.out());
            } else {
                session.print(text(turns, status)
                        + (words.texts().containsKey("explain") ? "\n" + Report.explain(plan) : ""));
            }
            return !agree ? Exit.FAULT : answered ? Exit.ANSWER : Exit.NO_ANSWER;
        }
    }

    private static Turn take(
            Plan.Candidate candidate, Engine engine, Problem<?> problem, SolveOptions options, double limit) {
        double estimate = candidate.estimatedSeconds().orElseThrow();
        if (estimate > limit) {
            return new Turn(
                    candidate.solver(),
                    estimate,
                    Optional.empty(),
                    "skipped: estimated past the time limit of " + Numbers.text(limit) + " s");
        }
        try {
            Result<?> result = engine.solve(problem, options.withSolver(candidate.solver()));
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
