package dev.locus.search.refine;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.rule.Inequality;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What opening costs and the multipliers of the rules charge each real site, which pricing takes off its worth. */
final class SiteCharges {
    /** A row that asks for several of at most this many sites has each of them in the coarse problem. */
    private static final int FEW_SITES = 5000;

    private final Places places;
    private final int[] wanted;
    private Rules rules;
    private double[] multipliers;
    private double[] charges;

    SiteCharges(AggregatedSpace space) {

        places = space.places();
        wanted = places.rules().rows().stream()
                .filter(row -> row.most() < -row.unit()
                        && row.sites().length <= FEW_SITES
                        && -row.most() * 50 > row.unit() * row.sites().length)
                .flatMapToInt(row -> Arrays.stream(row.sites()))
                .distinct()
                .toArray();
        rules = places.rules();
        multipliers = new double[rules.rows().size()];
        // Before the first ascent any weights will do, since they only say which sites to try.
        charges = chargesOf(Column.filled(multipliers.length, 1).toArray());
    }

    private SiteCharges(SiteCharges base, List<Inequality> rows) {
        places = base.places;
        wanted = base.wanted;
        rules = base.rules.and(rows);
        multipliers = Arrays.copyOf(base.multipliers, rules.rows().size());
        charges = base.charges;
    }

    /** Returns a copy with further rows, which only some plans keep. */
    SiteCharges within(List<Inequality> rows) {
        return new SiteCharges(this, rows);
    }

    /** Whether the rules ask for much of a few sites, as when most existing facilities must stay. */
    boolean wantsMany() {
        return wanted.length > 0;
    }

    Rules rules() {
        return rules;
    }

    double[] multipliers() {
        return multipliers;
    }

    /** Adds the cliques of a spacing that a dual's linear programme breaks, and returns whether there were any. */
    boolean addCliques(CoarseProblem coarse, SmoothedDual dual, SolveContext<?> context) {
        List<Inequality> cliques = coarse.rules().spacing().stream()
                .flatMapToInt(apart -> Arrays.stream(apart.crowded(dual::open, context)))
                .mapToObj(centre -> rules.spacing()
                        .orElseThrow()
                        .cliqueAround(coarse.site(centre).place()))
                .toList();
        return add(cliques, coarse);
    }

    /** Adds rows that every allowed plan keeps, and returns whether there were any. */
    boolean add(List<Inequality> cuts, CoarseProblem coarse) {
        if (!cuts.isEmpty()) {
            rules = rules.and(cuts);
            multipliers = Arrays.copyOf(multipliers, rules.rows().size());
            coarse.keep(rules);
        }
        return !cuts.isEmpty();
    }

    void update(double[] others) {
        multipliers = others;
        charges = others.length == 0 ? charges : chargesOf(others);
    }

    private double[] chargesOf(double[] weights) {
        if (places.openingCosts().isEmpty() && rules.isEmpty()) {
            return new double[0];
        }
        double[] all = rules.isEmpty() ? new double[places.size()] : rules.charges(weights, 0);
        places.openingCosts()
                .ifPresent(costs -> Arrays.setAll(all, place -> all[place] + places.openingCost(Site.at(place))));
        return all;
    }

    /** What the rules give back for their charges. */
    double allowance() {
        return rules.allowance(multipliers, 0);
    }

    /** Returns bounds on what the sites of a region are worth after their charges. One that is then worth nothing need not open. */
    ToDoubleFunction<Region> takenOff(ToDoubleFunction<Region> worth) {
        double[] now = charges;
        return now.length == 0
                ? worth
                : region -> Math.max(0, worth.applyAsDouble(region) * (1 + Objective.ROUNDING) - region.least(now));
    }

    /** Returns the sites that rules ask for, and in each of some cells the site that is charged least. */
    Stream<Site> favoured(Cells cells) {
        IntStream cheapest = cells.stream()
                .filter(cell -> !rules.isEmpty() && cell.sites() > 0)
                .mapToInt(cell -> IntStream.range(cell.from(), cell.to())
                        .filter(places.sites()::get)
                        .reduce((one, other) -> charges[other] < charges[one] ? other : one)
                        .orElseThrow());
        return IntStream.concat(Arrays.stream(wanted), cheapest).mapToObj(Site::at);
    }

    /** Returns a number of facilities beyond which opening them alone costs more than an amount. */
    int affordable(double amount) {
        if (places.openingCosts().isEmpty()) {
            return Integer.MAX_VALUE;
        }
        double[] ascending = places.sites().stream()
                .mapToDouble(site -> places.openingCost(Site.at(site)))
                .sorted()
                .toArray();
        int count = 0;
        for (double left = amount * (1 + 1e-9); count < ascending.length && ascending[count] <= left; count++) {
            left -= ascending[count];
        }
        return Math.max(1, count);
    }
}
