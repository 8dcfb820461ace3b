package dev.locus.api;

import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;

/**
 * Choose exactly p sites so that the least plain distance between any two facilities, existing ones included, is as large as it
 * can be. Where the two directions differ the shorter counts, and a pair with no way between them does not count; if no pair does,
 * the objective is {@link #UNCONNECTED}.
 */
public final class DispersionProblem extends PlacementProblem {
    /** The distance between facilities that cannot reach each other. */
    public static final double UNCONNECTED = 1e300;

    private static final Option<Long> P =
            Option.whole("p", "N", "The number of new facilities; A..B answers for each count.", 0, Integer.MAX_VALUE);

    /** The command {@code disperse}. */
    public static final ProblemKind KIND = new StandardKind(
            "disperse",
            "Exactly N sites, as far from each other as they can be.",
            "towns.csv -p 5",
            true,
            List.of(P, RuleOptions.SITE_COST, RuleOptions.BUDGET),
            (study, arguments) -> ((DispersionProblem) StandardKind.complete(of(study.space(), 2), study, arguments))
                    .withP(arguments.find(P).map(Long::intValue).orElseGet(() -> StandardKind.statedP(study))));

    private final int p;

    private DispersionProblem(Conditions conditions, int p) {
        super(conditions, true);
        this.p = requireCount(p);
        if (p + (long) conditions.existing().cardinality() < 2) {
            throw new IllegalArgumentException(
                    "`p` is " + p + "; a distance takes two facilities, existing ones included");
        }
        if (!space().sitesAreNodes()) {
            throw new IllegalArgumentException("the table has no costs between its sites; give each site a row too");
        }
    }

    /** Returns the problem with facilities at nodes. There must be two or more; for fewer beside existing ones, see {@link #withP}. */
    public static DispersionProblem of(Space space, int p) {
        return new DispersionProblem(Conditions.of(space, Sites.nodes()), p);
    }

    /** Returns the same problem with other candidate sites. */
    @Override
    public DispersionProblem withSites(Sites sites) {
        return under(conditions.withSites(sites));
    }

    /** Returns the same problem with these facilities already there. */
    @Override
    public DispersionProblem withExisting(Sites existing) {
        return under(conditions.withExisting(existing));
    }

    @Override
    DispersionProblem under(Conditions other) {
        return new DispersionProblem(other, p);
    }

    /** Returns the same problem with another number of new facilities. */
    @Override
    public DispersionProblem withP(int p) {
        return new DispersionProblem(conditions, p);
    }

    /** Returns the number of new facilities. */
    public int p() {
        return p;
    }

    @Override
    public OptionalInt facilityLimit() {
        return OptionalInt.of(p);
    }

    @Override
    public String kind() {
        return "disperse";
    }

    @Override
    public boolean maximizes() {
        return true;
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        if (placement.facilities().size() != p) {
            return Evaluation.violated("it has " + placement.facilities().size() + " facilities, not " + p);
        }
        int[] sites = withExisting(placement).stream()
                .mapToInt(at -> at.site().orElseThrow())
                .toArray();
        int[] nodes = Arrays.stream(sites).map(space()::nodeOf).toArray();
        double[] distances = new double[space().size()];
        double least = UNCONNECTED;
        for (int one = 0; one < sites.length; one++) {
            space().distancesFrom(sites[one], distances);
            for (int other = 0; other < sites.length; other++) {
                least = other == one ? least : Math.min(least, distances[nodes[other]]);
            }
        }
        return Evaluation.of(least);
    }

    @Override
    String objectiveName(DoubleFunction<String> distance) {
        return "Least distance between two facilities";
    }
}
