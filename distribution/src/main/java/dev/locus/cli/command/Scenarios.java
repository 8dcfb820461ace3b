package dev.locus.cli.command;

import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.LimitOptions;
import dev.locus.cli.option.ReportOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Failure;
import dev.locus.cli.runtime.Flags;
import dev.locus.cli.runtime.Session;
import dev.locus.cli.runtime.Watcher;
import dev.locus.io.InputException;
import dev.locus.io.Report;
import dev.locus.io.StudyFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scenarios of a study file, each as a question. Making them refuses every key that is misspelt and every value that is wrong. */
final class Scenarios {
    /** The keys that only the top of a file may have. */
    static final List<String> OF_THE_TOP = List.of("output", "plot", "assignments");

    private final StudyFile file;
    private final Session session;
    private final List<Scenario> all = new ArrayList<>();

    /** A scenario with all that it inherits. */
    record Scenario(String name, StudyFile.Section section, ProblemKind kind, Words words) {}

    /**
     * Takes a file.
     *
     * @param overrides options of the command line, which count before the file's
     */
    Scenarios(StudyFile file, Words overrides, Function<String, Optional<ProblemKind>> kinds, Session session) {
        this.file = file;
        this.session = session;
        List<StudyFile.Section> sections = file.scenarios().isEmpty() ? List.of(file.shared()) : file.scenarios();
        List<ProblemKind> asked =
                sections.stream().map(section -> kindOf(section, kinds)).toList();
        Function<Stream<ProblemKind>, Stream<String>> keys = some -> Stream.concat(
                Stream.of("question", "input"),
                some.flatMap(kind -> Asking.options(kind).stream()).map(Option::name));
        Stream<ProblemKind> ofTheTop = file.shared().values().getOrDefault("question", List.of()).stream()
                .flatMap(name -> kinds.apply(name).stream());
        file.shared()
                .requireKeysAmong(
                        Stream.concat(OF_THE_TOP.stream(), keys.apply(Stream.concat(asked.stream(), ofTheTop)))
                                .toList());
        for (int k = 0; k < sections.size(); k++) {
            StudyFile.Section section = sections.get(k);
            if (!file.scenarios().isEmpty()) {
                Stream<String> switchedOff = file.shared().values().keySet().stream()
                        .filter(key -> !OF_THE_TOP.contains(key)
                                && List.of("false").equals(section.values().get(key)));
                section.requireKeysAmong(Stream.of(Stream.of("name"), switchedOff, keys.apply(Stream.of(asked.get(k))))
                        .flatMap(some -> some)
                        .toList());
            }
            Scenario scenario = new Scenario(
                    file.scenarios().isEmpty() ? "The plan" : section.name(),
                    section,
                    asked.get(k),
                    wordsOf(section, asked.get(k), overrides));
            Asking unused = in(section, () -> asking(scenario));
            all.add(scenario);
        }
    }

    private List<String> valueOf(String key, StudyFile.Section section) {
        return section.values().getOrDefault(key, file.shared().values().getOrDefault(key, List.of()));
    }

    private InputException fault(String key, StudyFile.Section section, String problem) {
        return (section.values().containsKey(key) || !file.shared().values().containsKey(key) ? section : file.shared())
                .fault(key, problem);
    }

    private ProblemKind kindOf(StudyFile.Section section, Function<String, Optional<ProblemKind>> kinds) {
        String name = String.join(", ", valueOf("question", section));
        if (name.isEmpty()) {
            // The key is more likely misspelt than missing.
            file.shared()
                    .requireKeysAmong(Stream.concat(
                                    Stream.concat(OF_THE_TOP.stream(), Stream.of("question", "input")),
                                    ProblemKind.standard().stream()
                                            .flatMap(kind -> Asking.options(kind).stream())
                                            .map(Option::name))
                            .toList());
        }
        return kinds.apply(name)
                .orElseThrow(() -> fault(
                        "question",
                        section,
                        "question is " + (name.isEmpty() ? "missing" : '"' + name + '"') + "; it must be one of "
                                + ProblemKind.standard().stream()
                                        .map(ProblemKind::name)
                                        .collect(Collectors.joining(", "))
                                + ", or a plugin's"));
    }

    /** A key of the top that this scenario's question does not take is passed over, and a scenario switches any off with false. */
    private Words wordsOf(StudyFile.Section section, ProblemKind kind, Words overrides) {
        Words own = in(section, () -> Words.ofKeys(Asking.options(kind), key -> valueOf(key, section)));
        Map<String, List<String>> texts = new LinkedHashMap<>(own.texts());
        texts.putAll(overrides.textsOf(Syntax.join(LimitOptions.ALL, ReportOptions.ALL, EngineOptions.ALL)));
        return new Words(texts, own.operands());
    }

    List<Scenario> all() {
        return all;
    }

    Asking asking(Scenario scenario) {
        return new Asking(scenario.kind(), scenario.words(), session);
    }

    /** Returns the files that the top of the study asks to be written. */
    Map<String, List<String>> outputs() {
        Map<String, List<String>> outputs = new HashMap<>(file.shared().values());
        outputs.keySet().retainAll(OF_THE_TOP);
        outputs.replaceAll((option, names) -> names.stream()
                .map(name -> session.resolve(name).toAbsolutePath().toString())
                .toList());
        return outputs;
    }

    /** Does some work on a scenario. What is wrong with its input gets the scenario's name, and the line of the first key that the message names. */
    private <T> T in(StudyFile.Section section, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException refused) {
            String message = String.valueOf(refused.getMessage());
            String key = Stream.concat(section.values().keySet().stream(), file.shared().values().keySet().stream())
                    .filter(given -> placeIn(message, given, section) >= 0)
                    .min(Comparator.comparingInt(given -> placeIn(message, given, section)))
                    .orElse("");
            throw fault(
                    key,
                    section,
                    (file.scenarios().isEmpty() ? "" : "in the scenario \"" + section.name() + "\", ")
                            + Flags.asKeys(message));
        }
    }

    /** Returns where a message first names a key, or the file that is its value; -1 if it does not. */
    private int placeIn(String message, String key, StudyFile.Section section) {
        return Stream.concat(
                        Stream.of('`' + key + '`'),
                        valueOf(key, section).stream().filter(value -> value.matches(".+\\.[a-zA-Z]\\w*")))
                .mapToInt(message::indexOf)
                .filter(place -> place >= 0)
                .min()
                .orElse(-1);
    }

    /** Reads the files of all scenarios, and refuses any that does not fit them. */
    List<Job> read(Asking.Needs needs, Watcher watcher) {
        return all.stream()
                .map(scenario -> in(scenario.section(), () -> {
                    Job job = asking(scenario).read(needs, watcher);
                    asking(scenario).requireFit(job, needs);
                    return job;
                }))
                .toList();
    }

    /** Solves them in turn, each within its own time limit. One that no solver answers spoils no other, and an interrupt ends the rest. */
    Asking.Answered solve(List<Job> jobs, Asking.Needs needs, Watcher watcher) {
        Map<String, Report> reports = new HashMap<>();
        Map<String, String> errors = new HashMap<>();
        int worst = Exit.ANSWER;
        for (int k = 0; k < all.size() && (k == 0 || !Thread.currentThread().isInterrupted()); k++) {
            try {
                Asking.Answered answered =
                        asking(all.get(k)).solve(jobs.get(k), needs, watcher, System.nanoTime(), Optional.empty());
                reports.put(all.get(k).name(), answered.report());
                worst = Math.max(worst, answered.worstFailure());
            } catch (RuntimeException | OutOfMemoryError e) {
                Failure failure = Failure.of(e);
                errors.put(all.get(k).name(), failure.message());
                worst = Math.max(worst, failure.code());
            }
        }
        return new Asking.Answered(
                Report.ofScenarios(
                        jobs.get(0).instance(), all.stream().map(Scenario::name).toList(), reports, errors),
                worst);
    }
}
