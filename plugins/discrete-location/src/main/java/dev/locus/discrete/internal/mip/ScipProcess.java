package dev.locus.discrete.internal.mip;

import com.google.ortools.linearsolver.MPSolver;
import com.google.protobuf.Message;
import com.sun.jna.Platform;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.mip.Mip;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.slf4j.LoggerFactory;

/** Runs {@link Scip} in a process of its own, which unlike a thread can be ended at any moment. */
public final class ScipProcess {
    private static final long POLL_MILLIS = 10;

    /** The process gets this much less than the time that is left, for starting and for handing in its answer. */
    private static final Duration OVERHEAD = Duration.ofMillis(700);

    private ScipProcess() {}

    /** Returns nothing if no process can be started, or if it fails. */
    static Optional<Mip.Outcome> solve(Mip.Programme model, SolveContext<?> context) {
        try {
            Process process = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:+UseSerialGC",
                            "-XX:TieredStopAtLevel=1",
                            "-XX:-UsePerfData",
                            "-Xlog:disable",
                            "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
                            "-cp",
                            classPath(),
                            ScipProcess.class.getName())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                long millis = context.timeLeft()
                        .map(left -> Math.max(0, left.minus(OVERHEAD).toMillis()))
                        .orElse(-1L);
                return Optional.of(await(new FutureTask<>(() -> exchange(process, model, millis)), context));
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException | URISyntaxException | ExecutionException | SecurityException e) {
            LoggerFactory.getLogger(ScipProcess.class).debug("SCIP does not run in a process of its own", e);
            return Optional.empty();
        }
    }

    private static String classPath() throws IOException, URISyntaxException {
        Set<String> entries = new LinkedHashSet<>(List.of(NativeLibrary.jar().toString()));
        for (Class<?> type : List.of(
                ScipProcess.class,
                Mip.class,
                MPSolver.class,
                Platform.class,
                Message.class,
                LoggerFactory.class,
                SolveContext.class)) {
            URI place = type.getProtectionDomain().getCodeSource().getLocation().toURI();
            if (!"file".equals(place.getScheme())) {
                throw new IOException(place + " is not a file");
            }
            entries.add(Path.of(place).toString());
        }
        return String.join(File.pathSeparator, entries);
    }

    private static Mip.Outcome exchange(Process process, Mip.Programme model, long millis)
            throws IOException, ClassNotFoundException {
        ObjectOutputStream out = new ObjectOutputStream(process.getOutputStream());
        out.writeObject(model);
        out.writeLong(millis);
        out.flush();
        return (Mip.Outcome) new ObjectInputStream(process.getInputStream()).readObject();
    }

    private static Mip.Outcome await(FutureTask<Mip.Outcome> exchange, SolveContext<?> context)
            throws ExecutionException {
        Thread thread = new Thread(exchange, "locus-mip-pipe");
        thread.setDaemon(true);
        thread.start();
        try {
            while (true) {
                context.checkpoint();
                try {
                    return exchange.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    // Look at the limits again.
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Mip.Outcome.FAILED;
        }
    }

    /** Reads a model, and writes its outcome. The process ends when its input does, so it never outlives its parent. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        InputStream parent = new BufferedInputStream(new FileInputStream(FileDescriptor.in));
        ObjectInputStream in = new ObjectInputStream(parent);
        Mip.Programme model = (Mip.Programme) in.readObject();
        long millis = in.readLong();
        Thread orphaned = new Thread(() -> haltAtTheEndOf(parent));
        orphaned.setDaemon(true);
        orphaned.start();
        if (NativeLibrary.failure().isEmpty()) {
            try (ObjectOutputStream out =
                    new ObjectOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)))) {
                out.writeObject(Scip.solve(
                        model, Optional.of(Duration.ofMillis(millis)).filter(left -> millis >= 0), () -> false));
            }
        }
    }

    private static void haltAtTheEndOf(InputStream parent) {
        try {
            parent.transferTo(OutputStream.nullOutputStream());
        } catch (IOException broken) {
            // The parent is gone either way.
        }
        Runtime.getRuntime().halt(1);
    }
}
