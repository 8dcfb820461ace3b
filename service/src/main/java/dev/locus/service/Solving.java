package dev.locus.service;

import dev.locus.api.spi.Answer;
import dev.locus.core.ProgressListener;
import dev.locus.io.output.JsonOutput;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A plan from the start of its solve on: its progress, and then the plan itself or why there is none. */
final class Solving<P> implements ProgressListener {
    private final long start = System.nanoTime();
    private final CompletableFuture<P> outcome = new CompletableFuture<>();
    private final CountDownLatch done = new CountDownLatch(1);
    private volatile Map<String, Object> best = Map.of();
    private @Nullable Thread solver;
    private boolean cancelled;

    /** Solves on the calling thread, and calls {@code ended} before anyone hears of the outcome. */
    void run(Function<ProgressListener, P> work, Function<Throwable, Refusal> refusalOf, Runnable ended) {
        P plan = null;
        Throwable failure = null;
        try {
            runOn(Thread.currentThread());
            plan = work.apply(this);
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        runOn(null);
        Thread.interrupted();
        ended.run();
        try {
            if (failure == null) {
                outcome.complete(plan);
            } else {
                outcome.completeExceptionally(refusalOf.apply(failure));
            }
        } finally {
            done.countDown();
        }
    }

    private synchronized void runOn(@Nullable Thread thread) {
        solver = thread;
        if (cancelled) {
            cancel();
        }
    }

    /** Asks for the best plan so far. */
    synchronized void cancel() {
        cancelled = true;
        if (solver != null) {
            solver.interrupt();
        }
    }

    @Override
    public void onProgress(String solverId, Answer<?> answer) {
        Map<String, Object> figures = JsonOutput.object("solver", solverId);
        answer.objective().ifPresent(value -> figures.put("objective", value));
        answer.bound().ifPresent(value -> figures.put("bound", value));
        answer.gap().ifPresent(value -> figures.put("gap", value));
        best = figures;
    }

    Map<String, Object> progress(String id) {
        Map<String, Object> event =
                JsonOutput.object("event", "progress", "plan", id, "seconds", (System.nanoTime() - start) / 1e9);
        event.putAll(best);
        return event;
    }

    boolean isDone() {
        return done.getCount() == 0;
    }

    boolean endsWithin(long millis) throws InterruptedException {
        return done.await(millis, TimeUnit.MILLISECONDS);
    }

    /** Waits for the plan, or throws the refusal that came instead. */
    P get() {
        try {
            return outcome.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Refusal refusal ? refusal : e;
        }
    }
}
