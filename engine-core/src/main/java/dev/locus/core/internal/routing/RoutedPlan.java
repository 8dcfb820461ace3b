package dev.locus.core.internal.routing;

import dev.locus.api.Plan;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.core.internal.plugin.PluginJar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The engine's {@link Plan}. It holds names and numbers only, so keeping it keeps neither the problem nor a plugin. */
public final class RoutedPlan implements Plan {
    private final Map<String, Object> properties;
    private final List<Row> rows;
    private final int toTry;
    private final boolean firstGoesAhead;
    private final String reason;

    public record Row(String solver, Assessment assessment, double seconds, Optional<String> reason)
            implements Candidate {
        @Override
        public OptionalDouble estimatedSeconds() {
            return assessment.reason().isPresent() ? OptionalDouble.empty() : OptionalDouble.of(seconds);
        }

        Row refusedBecause(String why) {
            return new Row(solver, assessment, seconds, Optional.of(why));
        }
    }

    RoutedPlan(Profile profile, List<Row> usable, List<Row> refused, int toTry, String reason) {
        this(profile.detected(), new ArrayList<>(usable), toTry, false, reason);
        rows.addAll(refused);
    }

    RoutedPlan(Profile profile, Lineup lineup, List<Row> refused) {
        this(profile.detected(), new ArrayList<>(lineup.rows()), lineup.rows().size(), lineup.ahead(), lineup.reason());
        rows.addAll(refused);
    }

    private RoutedPlan(
            Map<String, Object> properties, List<Row> rows, int toTry, boolean firstGoesAhead, String reason) {
        this.firstGoesAhead = firstGoesAhead;
        this.properties = properties;
        this.rows = rows;
        this.toTry = toTry;
        this.reason = reason;
    }

    /** A plan with no choice: the forced solver cannot run or, if none is forced, no solver can. */
    static RoutedPlan refusal(Profile profile, List<Row> usable, List<Row> refused, String forced) {
        String kind = profile.problem().kind();
        if (forced.isEmpty()) {
            String reason = refused.isEmpty()
                    ? "no installed solver takes " + kind
                            + " problems; add a plugin that does or, in a merged jar, append the plugins' "
                            + PluginJar.INDEX + " files"
                    : "no solver applies to this " + kind + " problem";
            return new RoutedPlan(profile, usable, refused, 0, reason);
        }
        List<Row> own =
                refused.stream().filter(row -> row.solver().equals(forced)).toList();
        String others = usable.isEmpty() ? "" : ", though " + usable.get(0).solver() + " does";
        return new RoutedPlan(profile, usable, own, 0, "the forced solver does not apply" + others);
    }

    public static RoutedPlan cutShort() {
        return new RoutedPlan(Map.of(), List.of(), 0, false, "a limit was reached during routing");
    }

    /** The solvers to try, in order, until one answers. */
    public List<Row> attempts() {
        return rows.subList(0, toTry);
    }

    /** Whether a solver hands over to the next one even if it does not fail. */
    public boolean goesAhead(Row row) {
        return firstGoesAhead && row.equals(rows.get(0));
    }

    @Override
    public Map<String, Object> properties() {
        return properties;
    }

    @Override
    public List<Candidate> candidates() {
        return Collections.unmodifiableList(rows);
    }

    @Override
    public Optional<String> choice() {
        return toTry == 0 ? Optional.empty() : Optional.of(rows.get(0).solver());
    }

    @Override
    public String reason() {
        return reason;
    }

    @Override
    public String toString() {
        return choice().map(solver -> solver + ", because " + reason).orElse(reason);
    }
}
