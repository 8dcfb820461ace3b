package dev.locus.largemaps.internal.terrain;

import dev.locus.api.Location;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The best answer and the best bound so far. Each improvement is reported. */
public final class Standing {
    /** An answer this close to the bound, relatively, is proven. */
    public static final double CLOSE_ENOUGH = 2e-10;

    private final Terrain terrain;
    private final SolveContext<Placement> context;
    private final int sign;
    private final boolean whole;
    private @Nullable List<Site> sites;
    private Placement placement;
    private double objective;
    private double bound;

    /** Starts from a valid answer and a bound. The objective of every answer is a whole number if {@code whole}. */
    public Standing(
            Terrain terrain,
            Answer<Placement> first,
            boolean maximizes,
            boolean whole,
            SolveContext<Placement> context) {
        this.terrain = terrain;
        this.context = context;
        this.whole = whole;
        sign = maximizes ? -1 : 1;
        placement = first.solution().orElseThrow();

        objective = first.objective().orElseThrow();
        bound = first.bound().orElseThrow();
    }

    /** A first cover has every site, and is replaced before anyone asks. */
    public List<Site> sites() {
        if (sites == null) {
            sites = terrain.sitesOf(placement);
        }
        return sites;
    }

    public double objective() {
        return objective;
    }

    public double bound() {
        return bound;
    }

    public double gap() {
        return objective == bound ? 0 : sign * (objective - bound) / Math.max(objective, bound);
    }

    /** Returns whether the answer is proven, or as close as was asked for. */
    public boolean isDone() {
        return gap() <= Math.max(CLOSE_ENOUGH, context.gap().orElse(0));
    }

    /** Keeps an answer if it is the best. */
    public void offer(List<Site> offered, double value) {
        if (sign * value < sign * objective) {
            sites = offered.stream().distinct().toList();
            placement = Placement.of(sites.stream()
                    .map(terrain::location)
                    .sorted(Comparator.<Location>comparingInt(at -> at.site().orElse(0))
                            .thenComparing(Location::coordinates, Arrays::compare))
                    .toList());
            objective = value;
            context.report(answer());
        }
    }

    /** Records that no answer beats a value, which has been rounded outward. */
    public void prove(double value) {
        double rounded = whole && objective < 0x1p52 ? sign * Math.ceil(sign * value) : value;
        if (sign * rounded > sign * bound && Double.isFinite(rounded)) {
            bound = rounded;
            context.report(answer());
        }
    }

    /** A bound that passes the objective by more than rounding is a fault, and is left for the engine to see. */
    public Answer<Placement> answer() {
        return Math.abs(gap()) <= CLOSE_ENOUGH
                ? Answer.optimal(placement, objective)
                : Answer.feasible(placement, objective).withBound(bound);
    }
}
