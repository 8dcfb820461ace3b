package dev.locus.cli.command;

import dev.locus.api.Problem;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.InputOptions;
import dev.locus.cli.option.LimitOptions;
import dev.locus.cli.option.ReportOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Session;
import dev.locus.cli.runtime.Watcher;
import dev.locus.core.SolveOptions;
import dev.locus.io.InputException;
import dev.locus.io.Question;
import dev.locus.io.Report;
import dev.locus.io.ReportSettings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One question with all its options but those of output, from its words to its report. The command line, study files and the service all ask so. */
final class Asking {
    private static final Option<String> BY = Option.text("by", "COLUMN", "Solve each group of the demand by itself.");
    private static final Option<List<Integer>> STAGES = Option.of(
            "stages",
            "N1,N2,...",
            "A roll-out: the best plan for the last count, in the order that serves the earlier ones best.",
            Asking::counts);
    private static final Option<Long> ALTERNATIVES = Option.whole(
            "alternatives",
            "K",
            "Also give up to K further plans, each with a tenth or more of its sites changed.",
            1,
            1000);
    private static final Option<String> REQUIRE_SITE = Option.text(
                    "require-site", "ID", "A candidate site that must get a new facility.")
            .repeatable();
    private static final Option<String> VETO_SITE =
            Option.text("veto-site", "ID", "A candidate site that must not.").repeatable();
    private static final Option<String> CLOSE_SITE =
            Option.text("close-site", "ID", "An existing facility that closes.").repeatable();
    private static final List<Option<?>> DECISIONS = List.of(REQUIRE_SITE, VETO_SITE, CLOSE_SITE);
    private static final List<Option<?>> FOLLOW_UPS = List.of(STAGES, ALTERNATIVES);

    private final Words all;
    private final Words words;
    private final Session session;
    private final Decisions decisions;
    private final Question question;
    private final SolveOptions options;
    private final Optional<String> by;
    private final Optional<List<Integer>> stages;
    private final Optional<Long> alternatives;

    /**
     * What is needed of a report.
     *
     * @param check refuses a problem that cannot be written as asked
     */
    record Needs(boolean details, boolean ownData, boolean allProperties, Consumer<Problem<?>> check) {}

    /** A report, and the exit code of any group that failed. */
    record Answered(Report report, int worstFailure) {}

    /** Refuses all that can be refused without reading a file. */
    Asking(ProblemKind kind, Words all, Session session) {
        this.all = all;
        this.session = session;
        words = all.without(kind.options());
        options = LimitOptions.of(words, session);
        Arguments given = words.of(Syntax.join(
                List.of(BY), FOLLOW_UPS, DECISIONS, ReportOptions.ALL, InputOptions.OF_INPUT, InputOptions.OF_SITES));
        by = given.find(BY);
        stages = given.find(STAGES);
        alternatives = given.find(ALTERNATIVES);
        Map<String, List<String>> texts = new HashMap<>(all.textsOf(kind.options()));
        boolean range = texts.getOrDefault("p", List.of()).stream().anyMatch(p -> p.contains(".."));
        if (Stream.of(stages.isPresent(), alternatives.isPresent(), by.isPresent() || range)
                        .filter(one -> one)
                        .count()
                > 1) {
            throw new InputException(
                    "--stages and --alternatives each follow up one plan, so they go neither together nor with --by or a range for -p; make a batch of such runs");
        }
        stages.map(counts -> List.of(counts.get(counts.size() - 1).toString())).ifPresent(last -> {
            if (!texts.computeIfAbsent("p", p -> last).equals(last)) {
                throw new InputException("-p is " + texts.get("p").get(0) + ", but the last of the --stages is "
                        + last.get(0) + "; leave out -p");
            }
        });
        if (!given.all(CLOSE_SITE).isEmpty()
                && (texts.containsKey("close")
                        || texts.containsKey("move")
                        || words.texts().containsKey("keep"))) {
            throw new InputException(
                    "--close-site says which facilities close, so it does not go with --close, --move or --keep; give only one");
        }
        decisions = new Decisions(
                kind, texts, given.all(REQUIRE_SITE), given.all(VETO_SITE), given.all(CLOSE_SITE), by.isPresent());
        question = decisions.question();
    }

    private static List<Integer> counts(String text) {
        if (!text.matches("\\d{1,9}(, ?\\d{1,9})*")) {
            throw new IllegalArgumentException("it must be counts that rise, such as 10,25,50");
        }
        return Arrays.stream(text.split(", ?", -1)).map(Integer::valueOf).toList();
    }

    /** Returns the options of a kind of question, under the headings of its help. */
    static List<Syntax.Group> groups(ProblemKind kind) {
        return List.of(
                new Syntax.Group("The question", kind.options()),
                new Syntax.Group(
                        "Sites and existing facilities",
                        kind.takesSites() ? Syntax.join(InputOptions.OF_SITES, DECISIONS) : List.of()),
                new Syntax.Group("Several plans", Syntax.join(List.of(BY), kind.takesSites() ? FOLLOW_UPS : List.of())),
                new Syntax.Group("Distance and travel", InputOptions.OF_TRAVEL),
                new Syntax.Group("Reading the files", InputOptions.OF_INPUT),
                new Syntax.Group("Effort", LimitOptions.ALL),
                new Syntax.Group("The report", ReportOptions.ALL));
    }

    /** Returns the same as one list. */
    static List<Option<?>> options(ProblemKind kind) {
        return Syntax.Group.flattened(groups(kind));
    }

    /** Returns every file that it reads. */
    List<Path> files() {
        return new InputOptions(words, session).files(EngineOptions.key(words, session));
    }

    /** Reads the files, or finds them read. */
    Job read(Needs needs, Watcher watcher) {
        Job job = Job.read(
                question,
                words,
                session,
                watcher,
                reader -> by.map(reader::groupBy).orElse(reader).keepOwnData(needs.ownData()));
        return decisions.applyTo(job);
    }

    ReportSettings settings(Job job, boolean detailed) {
        return ReportOptions.of(words, all.texts(), job.instance(), detailed);
    }

    /** Refuses a question that does not fit its files, without solving it. */
    void requireFit(Job job, Needs needs) {
        ReportSettings unused = settings(job, false);
        if (by.isEmpty()) {
            needs.check().accept(job.question().pose(job.instance()));
        }
    }

    /**
     * Solves it.
     *
     * @param start when its time limit began, by {@link System#nanoTime}
     * @param earlier a report of a similar question, whose plan may be a good start
     */
    Answered solve(Job job, Needs needs, Watcher watcher, long start, Optional<Report> earlier) {
        ReportSettings settings = settings(job, needs.details());
        watcher.show("detecting the structure");
        Rounds rounds = new Rounds(
                job,
                options.withAllProperties(needs.allProperties()).withProgress(watcher),
                words.of(LimitOptions.ALL).find(LimitOptions.TIME_LIMIT),
                start,
                needs.check());
        Report report;
        if (by.isPresent()) {
            report = rounds.byGroup(by.get(), LimitOptions.threads(words, session));
        } else if (stages.isPresent()) {
            report = rounds.followedUp((ask, problem) -> ask.stages(problem, stages.get()));
        } else if (alternatives.isPresent()) {
            report = rounds.followedUp((ask, problem) ->
                    ask.alternatives(problem, alternatives.get().intValue()));
        } else {
            report = question.isRange() ? rounds.byCount() : rounds.single(earlier);
        }
        return new Answered(
                report.withSettings(settings).withWarnings(job.warnings()).withWarnings(decisions.warnings()),
                rounds.worstFailure());
    }
}
