package dev.locus.cli;

import dev.locus.core.Engine;
import dev.locus.core.SolverInfo;
import dev.locus.io.internal.write.JsonOutput;
import dev.locus.io.internal.write.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locus solvers}. */
@Command(name = "solvers", description = "List the solvers, their plugins, and the jars that failed to load.")
final class SolversCommand implements Job {
    @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
    private OutputOptions.Style style = OutputOptions.Style.TEXT;

    @Mixin
    private final EngineOptions engineOptions = new EngineOptions();

    @Override
    public int run(Session session) throws IOException {
        Engine engine = session.engines().load(engineOptions.key(session)).get();
        session.warn(Engines.warningsOf(engine));
        if (session.isBatch() || style.requireTextOrJson() == OutputOptions.Style.JSON) {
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
