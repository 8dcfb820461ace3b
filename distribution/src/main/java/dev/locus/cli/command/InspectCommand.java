package dev.locus.cli.command;

import dev.locus.api.Metric;
import dev.locus.api.spi.Numbers;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.InputOptions;
import dev.locus.cli.option.LimitOptions;
import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Flags;
import dev.locus.cli.runtime.Session;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.output.Terminal;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** {@code locus inspect}. */
final class InspectCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax(
                "inspect",
                "Show what locus understands of a file, without solving.",
                "Example: locus inspect homes.csv",
                "INPUT",
                InputOptions.HELP,
                Syntax.join(
                        InputOptions.OF_SITES,
                        InputOptions.OF_INPUT,
                        List.of(OutputOptions.TEXT_OR_JSON, LimitOptions.THREADS),
                        EngineOptions.ALL));
    }

    @Override
    public int run(Words words, Session session) throws IOException {
        boolean json = OutputOptions.isJson(words, session);
        InputOptions input = new InputOptions(words, session);
        Instance instance = input.reader(session.engines().load(EngineOptions.key(words, session)))
                .metricIfUnsaid(Metric.L2)
                .read(input.input());
        Map<String, Object> facts;
        try {
            facts = instance.facts();
        } catch (IllegalArgumentException refused) {
            throw new InputException(input.input() + ": " + refused.getMessage());
        }
        session.warn(instance.warnings());
        if (json) {
            Map<String, Object> all = JsonOutput.object("status", "ok");
            all.putAll(facts);
            all.put("warnings", Flags.in(instance.warnings()));
            JsonOutput.write(all, session.out());
        } else {
            session.print(Terminal.table(facts.entrySet().stream()
                    .map(fact -> List.of(
                            fact.getKey().replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT),
                            spelled(fact.getValue())))
                    .toList()));
        }
        return Exit.ANSWER;
    }

    private static String spelled(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.isEmpty()
                    ? "none"
                    : map.entrySet().stream()
                            .map(entry -> entry.getKey()
                                    + (entry.getValue() instanceof Map ? ": " : " = ")
                                    + spelled(entry.getValue()))
                            .collect(Collectors.joining(map.values().iterator().next() instanceof Map ? "; " : ", "));
        }
        if (value instanceof List<?> list) {
            return list.stream()
                    .map(InspectCommand::spelled)
                    .collect(Collectors.joining(list.get(0) instanceof List ? ", " : " to "));
        }
        return value instanceof Double number
                ? Numbers.rounded(number, 9)
                : value instanceof Boolean truth ? truth ? "yes" : "no" : value.toString();
    }
}
