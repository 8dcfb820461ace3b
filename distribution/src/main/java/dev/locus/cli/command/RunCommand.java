package dev.locus.cli.command;

import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.LimitOptions;
import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.option.ReportOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.CtrlC;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Progress;
import dev.locus.cli.runtime.Session;
import dev.locus.cli.runtime.Workspace;
import dev.locus.core.Engine;
import dev.locus.io.StudyFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code locus run}. */
final class RunCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax(
                "run",
                "Answer each scenario of a study file, and compare them in one report.",
                "Options given here count before the file's. A time limit is for each scenario.\nExample: locus run study.toml --output report.html --output report.xlsx",
                "STUDY.toml",
                "The question, its options and its scenarios. Paths in it are relative to it.",
                Syntax.join(OutputOptions.ALL, ReportOptions.ALL, LimitOptions.ALL, EngineOptions.ALL));
    }

    @Override
    public int run(Words words, Session session) throws IOException {
        StudyFile file = StudyFile.read(session.resolve(words.operands().get(0)));
        Engines.Key key = EngineOptions.key(words, session);
        Supplier<Engine> engine = session.engines().load(key);
        Scenarios scenarios = new Scenarios(
                file,
                EngineOptions.absolute(words, session),
                name -> Commands.kind(name, engine),
                session.silentlyIn(Workspace.beside(file.file())));
        List<Path> inputs = Stream.concat(
                        Stream.of(file.file()),
                        scenarios.all().stream().flatMap(scenario -> scenarios.asking(scenario).files().stream()))
                .toList();
        Map<String, List<String>> outputs = new HashMap<>(words.texts());
        if (scenarios.outputs().keySet().stream().noneMatch(outputs::containsKey)) {
            outputs.putAll(scenarios.outputs());
        }
        Delivery delivery =
                new Delivery(new OutputOptions(new Words(outputs, List.of()), session, inputs, engine), session);
        try (Progress progress = new Progress(session)) {
            List<Job> jobs = scenarios.read(delivery.needs(true), progress);
            List<String> warnings = jobs.stream()
                    .flatMap(job -> job.warnings().stream())
                    .distinct()
                    .toList();
            session.warn(warnings);
            CtrlC.worthWaiting(true);
            try {
                return delivery.write(scenarios.solve(jobs, delivery.needs(true), progress), warnings, progress);
            } finally {
                CtrlC.worthWaiting(false);
            }
        }
    }
}
