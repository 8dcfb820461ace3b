package dev.locus.cli.command;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Option;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.CtrlC;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Session;
import dev.locus.io.InputException;
import dev.locus.io.output.JsonOutput;
import dev.locus.service.Limits;
import dev.locus.service.Service;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntFunction;

/** {@code locus serve}. */
final class ServeCommand implements Command {
    static final String LOOPBACK = "127.0.0.1";
    static final Option<Long> PORT = Option.whole("port", "N", "Default: any free one.", 0, 65_535);

    private static final Option<String> FOLDER = Option.text(
                    "folder",
                    "DIR",
                    "A folder whose files may be read. Relative paths start at the first. Default: the current one.")
            .repeatable();
    private static final Option<String> HOST =
            Option.text("host", "ADDRESS", "Where to listen. Default: 127.0.0.1, which only this machine can reach.");
    private static final Option<String> ALLOW_HOST = Option.text(
                    "allow-host", "NAME", "A name by which clients know this machine.")
            .repeatable();
    private static final Option<Long> STUDIES =
            Option.whole("max-studies", "N", "The most studies that are held. Default: 32.", 1, 1_000_000);
    private static final Option<Long> PLANS = Option.whole(
            "max-plans",
            "N",
            "The most plans that a study holds; those unused for longest go. Default: 32.",
            1,
            1_000_000);
    private static final Option<Long> SOLVES =
            Option.whole("max-solves", "N", "The most readings and solves at once. Default: 32.", 1, 1000);
    private static final Option<Boolean> WITH_INPUT = Option.flag(
            "end-with-input", "End when standard input does, and so with the program that started the service.");
    private static final List<Option<?>> OWN =
            List.of(FOLDER, PORT, HOST, ALLOW_HOST, STUDIES, PLANS, SOLVES, WITH_INPUT);
    private static final long USUAL_LIMIT = 32;

    @Override
    public Syntax syntax() {
        return new Syntax(
                "serve",
                "Answer questions over HTTP, on studies that are read once.",
                "It prints its address and its token as one line of JSON. GET /openapi.json describes the routes.",
                "",
                "",
                Syntax.join(OWN, EngineOptions.ALL));
    }

    @Override
    public int run(Words words, Session session) throws IOException {
        session.requireOutsideBatch("serve");
        Arguments given = words.of(OWN);
        List<Path> folders = (given.all(FOLDER).isEmpty() ? List.of("") : given.all(FOLDER))
                .stream().map(session::resolve).toList();
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw new InputException(folder + ": there is no such folder; correct --folder");
            }
        }
        ToIntFunction<Option<Long>> limit =
                option -> given.find(option).orElse(USUAL_LIMIT).intValue();
        try (Service<ServedPlan> service = new Service<>(
                new ServicePlanner(words, folders, session),
                given.find(HOST).orElse(LOOPBACK),
                given.find(PORT).orElse(0L).intValue(),
                given.all(ALLOW_HOST),
                new Limits(limit.applyAsInt(STUDIES), limit.applyAsInt(PLANS), limit.applyAsInt(SOLVES)))) {
            JsonOutput.write(JsonOutput.object("url", service.url(), "token", service.token()), session.out());
            if (given.isOn(WITH_INPUT)) {
                System.in.transferTo(OutputStream.nullOutputStream());
            } else {
                CtrlC.await();
            }
        }
        return Exit.ANSWER;
    }
}
