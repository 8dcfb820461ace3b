package dev.locus.cli.command;

import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Session;
import dev.locus.core.Engine;
import dev.locus.core.SolverInfo;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.output.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** {@code locus solvers}. */
final class SolversCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax(
                "solvers",
                "List the solvers, their plugins, and the jars that failed to load.",
                "",
                "",
                "",
                Syntax.join(List.of(OutputOptions.TEXT_OR_JSON), EngineOptions.ALL));
    }

    @Override
    public int run(Words words, Session session) throws IOException {
        Engine engine =
                session.engines().load(EngineOptions.key(words, session)).get();
        session.warn(Engines.warningsOf(engine));
        if (OutputOptions.isJson(words, session)) {
            JsonOutput.write(json(engine), session.out());
        } else {
            session.print(text(engine));
        }
        return Exit.ANSWER;
    }

    private static String text(Engine engine) {
        Map<String, List<List<String>>> byPlugin = new LinkedHashMap<>();
        for (SolverInfo solver : engine.solvers()) {
            byPlugin.computeIfAbsent(solver.plugin() + " (" + solver.source() + ")", plugin -> new ArrayList<>())
                    .add(List.of(solver.id(), (solver.isDisabled() ? "(disabled) " : "") + solver.description()));
        }
        StringJoiner text = new StringJoiner("\n").setEmptyValue("No solver is installed.\n");
        byPlugin.forEach((plugin, rows) -> text.add(Terminal.safe(plugin) + "\n" + Terminal.table(rows)));
        if (!engine.faults().isEmpty()) {
            text.add("Failed to load:\n"
                    + Terminal.table(engine.faults().stream()
                            .map(fault -> List.of(fault.toString()))
                            .toList()));
        }
        return text.toString();
    }

    private static Map<String, Object> json(Engine engine) {
        return JsonOutput.object(
                "status", "ok",
                "solvers",
                        engine.solvers().stream()
                                .map(solver -> JsonOutput.object(
                                        "id",
                                        solver.id(),
                                        "plugin",
                                        solver.plugin(),
                                        "description",
                                        solver.description(),
                                        "source",
                                        solver.source(),
                                        "disabled",
                                        solver.isDisabled()))
                                .toList(),
                "failed",
                        engine.faults().stream()
                                .map(fault -> JsonOutput.object(
                                        "source", fault.source(), "cause", fault.reason(), "remedy", fault.remedy()))
                                .toList(),
                "warnings", Engines.warningsOf(engine));
    }
}
