package dev.locus.cli.command;

import dev.locus.api.spi.ProblemKind;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.InputOptions;
import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.CtrlC;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Progress;
import dev.locus.cli.runtime.Session;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The command of any kind of problem: read, solve, write. */
record SolveCommand(ProblemKind kind) implements Command {
    @Override
    public Syntax syntax() {
        List<Syntax.Group> groups = new ArrayList<>(Asking.groups(kind));
        groups.add(new Syntax.Group("Output", OutputOptions.ALL));
        groups.add(new Syntax.Group("The engine", EngineOptions.ALL));
        return new Syntax(
                kind.name(),
                kind.summary(),
                kind.example().isEmpty() ? "" : "Example: locus " + kind.name() + " " + kind.example(),
                "INPUT",
                InputOptions.HELP,
                Syntax.Group.flattened(groups),
                groups);
    }

    @Override
    public int run(Words all, Session session) throws IOException {
        long start = System.nanoTime();
        Words words = all.without(kind.options());
        Engines.Key key = EngineOptions.key(words, session);
        OutputOptions output = new OutputOptions(
                words,
                session,
                new InputOptions(words, session).files(key),
                session.engines().load(key));
        Asking asking = new Asking(kind, all, session);
        Delivery delivery = new Delivery(output, session);
        try (Progress progress = new Progress(session)) {
            Job job = asking.read(delivery.needs(false), progress);
            CtrlC.worthWaiting(true);
            try {
                return delivery.write(
                        asking.solve(job, delivery.needs(false), progress, start, Optional.empty()),
                        job.warnings(),
                        progress);
            } finally {
                CtrlC.worthWaiting(false);
            }
        }
    }
}
