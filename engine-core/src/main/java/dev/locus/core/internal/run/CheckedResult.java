package dev.locus.core.internal.run;

import dev.locus.api.Limit;
import dev.locus.api.Plan;
import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Numbers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** The engine's {@link Result}: an answer that has passed its check, and how it was reached. */
record CheckedResult<S>(
        Answer<S> answer,
        Supplier<OptionalDouble> baseline,
        Optional<Limit> limit,
        Optional<String> solver,
        Plan plan,
        Map<String, String> failures,
        List<String> warnings,
        Duration routingTime,
        Duration totalTime)
        implements Result<S> {

    @Override
    public Status status() {
        return answer.status();
    }

    @Override
    public Optional<S> solution() {
        return answer.solution();
    }

    @Override
    public OptionalDouble objective() {
        return answer.objective();
    }

    @Override
    public OptionalDouble bound() {
        return answer.bound();
    }

    @Override
    public OptionalDouble gap() {
        return answer.gap();
    }

    @Override
    public Optional<String> message() {
        return answer.message();
    }

    @Override
    public Map<String, Object> details() {
        return answer.details();
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" ").add(status().toString());
        objective().ifPresent(objective -> text.add(Numbers.text(objective)));
        solution().ifPresent(solution -> text.add("at " + solution));
        message().ifPresent(message -> text.add("(" + message + ")"));
        solver.ifPresent(id -> text.add("by " + id));
        return text.toString();
    }

    @Override
    public OptionalDouble gainGap() {
        return answer.gap().stream()
                .flatMap(known -> baseline.get().stream())
                .flatMap(today -> answer.gapFrom(today).stream())
                .findAny();
    }
}
