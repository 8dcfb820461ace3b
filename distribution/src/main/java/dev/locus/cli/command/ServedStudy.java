package dev.locus.cli.command;

import dev.locus.api.spi.ProblemKind;
import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Session;
import dev.locus.cli.runtime.Watcher;
import dev.locus.io.InputException;
import dev.locus.io.Report;
import dev.locus.io.StudyFile;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.output.OutputFile;
import dev.locus.io.spi.OutputFormat;
import dev.locus.service.Planner;
import dev.locus.service.Refusal;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A study that the service holds: a study file, stored or not, and the files that have been read for it. */
final class ServedStudy implements Planner.Study<ServedPlan> {
    private static final int FORBIDDEN = 403;
    private static final int CONFLICT = 409;

    private final ServicePlanner planner;
    private final Session session;
    private final Asking.Needs needs;
    private final boolean maySave;
    private final List<String> warnings;
    private volatile StudyFile file;

    /** Takes the warnings of reading it. */
    ServedStudy(
            ServicePlanner planner,
            StudyFile file,
            Session session,
            Asking.Needs needs,
            List<String> warnings,
            boolean maySave) {
        this.planner = planner;
        this.file = file;
        this.session = session;
        this.needs = needs;
        this.warnings = warnings;
        this.maySave = maySave;
    }

    @Override
    public Map<String, Object> description() {
        StudyFile now = file;
        return JsonOutput.object(
                "file", now.file().toString(),
                "options", asked(now.shared()),
                "scenarios",
                        now.scenarios().stream()
                                .map(scenario -> JsonOutput.object("name", scenario.name(), "options", asked(scenario)))
                                .toList(),
                "warnings", warnings);
    }

    private static Map<String, List<String>> asked(StudyFile.Section section) {
        Map<String, List<String>> options = new LinkedHashMap<>(section.values());
        options.keySet().removeIf(key -> key.equals("name") || Scenarios.OF_THE_TOP.contains(key));
        return options;
    }

    private Asking asking(Map<String, List<String>> options) {
        Map<String, List<String>> all = asked(file.shared());
        all.putAll(options);
        ProblemKind kind = planner.kindOf(all);
        ServicePlanner.requireKeysOf(List.of(kind), options.keySet());
        return new Asking(kind, Words.ofKeys(Asking.options(kind), key -> all.getOrDefault(key, List.of())), session);
    }

    @Override
    public Planner.Posed<ServedPlan> pose(Map<String, List<String>> options) {
        long start = System.nanoTime();
        Asking asking = asking(options);
        Job job = asking.read(needs, Watcher.of((solver, best) -> {}));
        asking.requireFit(job, needs);
        return (earlier, listener) -> {
            // A plan names its sites by number, which means the same only on the same space.
            Optional<Report> from = earlier.map(ServedPlan::report)
                    .filter(report -> report.instance()
                            .filter(known -> known.space() == job.instance().space())
                            .isPresent());
            Report report =
                    asking.solve(job, needs, Watcher.of(listener), start, from).report();
            return new ServedPlan(report, report.withSettings(asking.settings(job, true)));
        };
    }

    @Override
    public ServedPlan compare(Map<String, ServedPlan> plans) {
        Map<String, Report> reports = new LinkedHashMap<>();
        plans.forEach((name, plan) -> reports.put(name, plan.detailed()));
        Report comparison = Report.ofScenarios(
                reports.values().iterator().next().instance().orElseThrow(),
                List.copyOf(reports.keySet()),
                reports,
                Map.of());
        return new ServedPlan(comparison, comparison);
    }

    @Override
    public synchronized void keep(String name, Map<String, List<String>> options) {
        Asking unused = asking(options);
        if (name.isBlank()
                || file.scenarios().stream()
                        .anyMatch(scenario -> scenario.name().equals(name))) {
            throw new InputException("\"" + name + "\" is "
                    + (name.isBlank() ? "no name" : "the name of another scenario") + "; choose another");
        }
        Map<String, List<String>> own = new LinkedHashMap<>(options);
        own.replaceAll((key, texts) -> texts.isEmpty() ? List.of("false") : texts);
        own.entrySet()
                .removeIf(option -> option.getValue()
                        .equals(file.shared().values().getOrDefault(option.getKey(), List.of("false"))));
        file = file.withScenario(name, own);
    }

    @Override
    public synchronized String save(String name, Optional<ServedPlan> plan, boolean overwrite) {
        if (!maySave) {
            throw new Refusal(FORBIDDEN, "this service writes no files; fetch the plan's outputs instead");
        }
        if (!name.matches("[^./\\\\:\\p{Cntrl}][^/\\\\:\\p{Cntrl}]*")) {
            throw new InputException(
                    "\"" + name
                            + "\" is not a plain file name; the file goes beside the study, so give a name such as report.html");
        }
        boolean study = name.toLowerCase(Locale.ROOT).endsWith(".toml");
        if (study == plan.isPresent()) {
            throw new InputException(
                    name + ": a study's name ends in .toml, and a report's in .html, .xlsx or another format's ending");
        }
        Optional<OutputFormat> format = plan.map(any -> OutputOptions.ofFile("output", name, planner::engine));
        Path path = file.file().resolveSibling(name);
        List<Map<String, List<String>>> questions = file.scenarios().isEmpty()
                ? List.of(Map.of())
                : file.scenarios().stream().map(ServedStudy::asked).toList();
        OutputFile target = new OutputFile(
                path,
                questions.stream()
                        .flatMap(options -> asking(options).files().stream())
                        .toList());
        if (!overwrite && Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            throw new Refusal(CONFLICT, path + " exists already");
        }
        format.ifPresentOrElse(
                known -> target.writeBytes(out -> plan.orElseThrow().write(known, out)),
                () -> target.write(out -> out.write(file.text())));
        return path.toString();
    }
}
