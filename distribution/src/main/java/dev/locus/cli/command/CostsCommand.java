package dev.locus.cli.command;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Distance;
import dev.locus.api.spi.Option;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.InputOptions;
import dev.locus.cli.option.LimitOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Flags;
import dev.locus.cli.runtime.Session;
import dev.locus.io.CostWriter;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.output.OutputFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** {@code locus costs}. */
final class CostsCommand implements Command {
    private static final Option<Distance> LIMIT =
            Option.distance("max-distance", "D", "Leave out the pairs that are further apart.");
    private static final Option<String> OUTPUT = Option.text("output", "FILE", "Default: standard output.");

    @Override
    public Syntax syntax() {
        return new Syntax(
                "costs",
                "Write the distance of each demand from each site as demand,site,cost,weight,unit.",
                "Example: locus costs homes.csv --sites clinics.csv --roads city.osm.pbf --cost time",
                "INPUT",
                InputOptions.HELP,
                Syntax.join(
                        List.of(LIMIT, OUTPUT),
                        InputOptions.OF_SITES,
                        InputOptions.OF_INPUT,
                        List.of(LimitOptions.THREADS),
                        EngineOptions.ALL));
    }

    @Override
    public int run(Words words, Session session) throws IOException {
        Arguments given = words.of(List.of(LIMIT, OUTPUT));
        InputOptions input = new InputOptions(words, session);
        Engines.Key key = EngineOptions.key(words, session);
        Optional<OutputFile> file =
                given.find(OUTPUT).map(name -> new OutputFile(session.resolve(name), input.files(key)));
        if (file.isEmpty()) {
            session.requireOutsideBatch("costs without --output");
        }
        Instance instance = input.reader(session.engines().load(key)).read(input.input());
        session.warn(instance.warnings());
        int threads =
                LimitOptions.threads(words, session).orElse(Runtime.getRuntime().availableProcessors());
        long[] rows = {0};
        try {
            double limit =
                    given.find(LIMIT).map(distance -> distance.in(instance)).orElse(Double.POSITIVE_INFINITY);
            OutputFile.Content content = out -> rows[0] = CostWriter.write(instance, limit, threads, out);
            if (file.isPresent()) {
                file.get().write(content);
            } else {
                content.writeTo(session.out());
            }
        } catch (IllegalArgumentException refused) {
            throw new InputException(String.valueOf(refused.getMessage()));
        }
        if (session.isBatch()) {
            JsonOutput.write(
                    JsonOutput.object("status", "ok", "rows", rows[0], "warnings", Flags.in(instance.warnings())),
                    session.out());
        }
        return Exit.ANSWER;
    }
}
