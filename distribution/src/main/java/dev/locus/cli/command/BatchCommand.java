package dev.locus.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locus.api.spi.Option;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.ShellWords;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.JobPool;
import dev.locus.cli.runtime.Session;
import dev.locus.cli.runtime.Workspace;
import dev.locus.io.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.IntStream;

/** {@code locus batch}. */
final class BatchCommand implements Command {
    private static final int MOST_CHARACTERS = 1 << 26;
    private static final Option<Long> JOBS = Option.whole(
            "jobs", "N", "How many jobs run side by side, sharing the processors and the heap. Default: 1.", 1, 1024);

    private record Line(String text, String place) {}

    @Override
    public Syntax syntax() {
        return new Syntax(
                "batch",
                "Run one command per line of a file, and print one line of JSON for each.",
                "Lines are quoted as in a shell, without the word locus. Paths are relative to FILE.",
                "FILE",
                "The jobs; - is standard input.",
                Syntax.join(List.of(JOBS), EngineOptions.ALL));
    }

    @Override
    public int run(Words words, Session session) throws IOException {
        session.requireOutsideBatch("batch");
        int abreast = words.of(List.of(JOBS)).find(JOBS).orElse(1L).intValue();
        Path path = session.resolve(words.operands().get(0));
        List<String> texts = TextFile.read(path, MOST_CHARACTERS, warning -> session.warn(List.of(warning)))
                .lines()
                .map(line -> line.replaceAll("^[\\h\\s\\u200B]++", ""))
                .toList();
        Engines.Key key = EngineOptions.key(words, session);
        session.warn(Engines.warningsOf(session.engines().load(key).get()));
        session.engines().setDefaults(key);
        Session.Batch batch = new Session.Batch(
                path,
                Workspace.beside(path),
                abreast == 1
                        ? OptionalInt.empty()
                        : OptionalInt.of(Math.max(1, Runtime.getRuntime().availableProcessors() / abreast)));
        List<Line> lines = IntStream.range(0, texts.size())
                .filter(k -> !texts.get(k).isEmpty() && !texts.get(k).startsWith("#"))
                .mapToObj(k -> new Line(texts.get(k), path + " line " + (k + 1)))
                .toList();
        boolean fine = true;
        for (int from = 0, to = 0;
                from < lines.size() && !Thread.currentThread().isInterrupted();
                from = to) {
            do {
                to++;
            } while (abreast > 1 && to < lines.size() && !makesInput(lines.get(to)) && !makesInput(lines.get(from)));
            fine &= to - from == 1
                    ? run(lines.get(from), session.inBatch(batch, session.bytes())) == Exit.ANSWER
                    : runAbreast(lines.subList(from, to), abreast, batch, session);
        }
        return fine ? Exit.ANSWER : Exit.BAD_INPUT;
    }

    /** A job that writes a file for later ones to read runs alone. */
    private static boolean makesInput(Line line) {
        return line.text().startsWith("generate") || line.text().startsWith("costs");
    }

    private static int run(Line line, Session session) {
        return Commands.guard(session, true, line.place() + ": ", () -> ShellWords.split(line.text(), line.place()));
    }

    /** Each line of output is printed as soon as all before it are. A job that lacks memory beside others tries again alone. */
    private static boolean runAbreast(List<Line> lines, int abreast, Session.Batch batch, Session session)
            throws IOException {
        InOrder output = new InOrder(lines.size(), session.bytes());
        ReadWriteLock heap = new ReentrantReadWriteLock(true);
        AtomicBoolean fine = new AtomicBoolean(true);
        try (JobPool pool = new JobPool(abreast)) {
            IntStream.range(0, lines.size())
                    .forEach(k -> pool.start(() -> {
                        ByteArrayOutputStream own = new ByteArrayOutputStream();
                        int code = holding(heap.readLock(), lines.get(k), session.inBatch(batch, own));
                        if (code != Exit.ANSWER && own.toString(UTF_8).contains("-Xmx")) {
                            own.reset();
                            code = holding(heap.writeLock(), lines.get(k), session.inBatch(batch, own));
                        }
                        fine.compareAndSet(true, code == Exit.ANSWER);
                        output.put(k, own);
                    }));
        }
        return output.isWhole() && fine.get();
    }

    private static int holding(Lock lock, Line line, Session session) {
        lock.lock();
        try {
            return run(line, session);
        } finally {
            lock.unlock();
        }
    }

    private static final class InOrder {
        private final Map<Integer, ByteArrayOutputStream> waiting = new HashMap<>();
        private final int count;
        private final OutputStream out;
        private int next;

        InOrder(int count, OutputStream out) {
            this.count = count;
            this.out = out;
        }

        synchronized void put(int number, ByteArrayOutputStream text) {
            waiting.put(number, text);
            try {
                for (ByteArrayOutputStream due = waiting.remove(next); due != null; due = waiting.remove(++next)) {
                    due.writeTo(out);
                }
            } catch (IOException closed) {
                // Nothing more is printed, and the batch fails.
            }
        }

        synchronized boolean isWhole() {
            return next == count;
        }
    }
}
