package dev.locus.api;

import dev.locus.api.cost.Decay;
import dev.locus.api.spi.Amounts;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Place at most p stores so that ours win the most weight from rivals (Huff's model). Each demand divides its weight among all stores in
 * proportion to attraction × decay(distance), and demand that no store pulls goes to nobody. The existing facilities are our own stores,
 * and what they win counts in the objective. A new store may stand at a rival's site.
 *
 * <p>{@link #withShare} asks instead for the fewest or the cheapest stores that win a share of all weight, and p then plays no part.
 */
public final class CompetitionProblem extends PlacementProblem {
    private static final Option<Amounts> ATTRACTION = Option.amounts(
            "attraction",
            "NUMBER|COLUMN",
            "A store's size, for the sites, the existing stores and the rivals. Default: 1.",
            Option.Rows.SITES);

    /** The command {@code compete}. */
    public static final ProblemKind KIND = new StandardKind(
            "compete",
            "Most demand won from rivals, where it divides among stores by size and distance.",
            "homes.csv --rivals theirs.csv --decay half:2km -p 3",
            true,
            Stream.<Option<?>>concat(
                            Stream.of(StandardKind.P, Decayed.OPTION.required(), ATTRACTION, RuleOptions.SHARE),
                            RuleOptions.ON_SITES.stream())
                    .toList(),
            CompetitionProblem::pose);

    private final Market market;
    private final int p;

    private CompetitionProblem(Conditions conditions, Market market, int p) {
        super(conditions, true);
        this.market = market;
        this.p = requireCount(p);
    }

    /** Returns the problem with stores of attraction 1 at nodes, and no rivals yet. */
    public static CompetitionProblem of(Space space, int p, Decay decay) {
        return new CompetitionProblem(
                Conditions.of(space, Sites.nodes()),
                new Market(
                        space, new Decayed(decay), Column.filled(space.siteIds().size(), 1), new int[0], Column.of()),
                requireFacilities(p));
    }

    /** Returns the same problem with rivals at some sites, each with an attraction. Several may share a site. */
    public CompetitionProblem withRivals(int[] sites, Column attractions) {
        return new CompetitionProblem(conditions, market.withRivals(sites, attractions), p);
    }

    /** Returns the same problem with the attraction that a store of ours, new or existing, has at each site of the space. */
    public CompetitionProblem withAttraction(Column bySite) {
        return new CompetitionProblem(conditions, market.withAttraction(bySite), p);
    }

    @Override
    public CompetitionProblem withSites(Sites sites) {
        return under(conditions.withSites(sites));
    }

    @Override
    public CompetitionProblem withExisting(Sites existing) {
        return under(conditions.withExisting(existing));
    }

    @Override
    public CompetitionProblem withP(int p) {
        return new CompetitionProblem(conditions, market, p);
    }

    @Override
    CompetitionProblem under(Conditions other) {
        return new CompetitionProblem(other, market, p);
    }

    /** Returns the law, which is 0 at an infinite distance. */
    public Decay decay() {
        return market.law();
    }

    /** Returns the attraction of a store of ours at each site. */
    public Column attraction() {
        return market.attraction();
    }

    /** Returns the rivals' sites, as they were given. */
    public int[] rivals() {
        return market.rivals();
    }

    /** Returns the attraction of each of the rivals. */
    public Column rivalAttractions() {
        return market.rivalAttraction();
    }

    /** Returns the pull of all rivals together on each node that has weight. */
    public Column rivalPull() {
        return market.rivalPull();
    }

    @Override
    public OptionalInt facilityLimit() {
        return maximizes() ? OptionalInt.of(p) : OptionalInt.empty();
    }

    @Override
    public String kind() {
        return "compete";
    }

    @Override
    public boolean maximizes() {
        return share().isEmpty();
    }

    @Override
    Set<Feature> ownFeatures() {
        return Set.of(Feature.RIVALS);
    }

    @Override
    boolean dividesDemand() {
        return true;
    }

    private int[] stores(Placement placement) {
        return Placement.of(withExisting(placement)).sites();
    }

    @Override
    Assignment serve(Placement placement) {
        return new Assignment(this, placement, visitor -> market.visitParts(stores(placement), visitor));
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        double[] ours = market.pullOf(stores(placement));
        if (maximizes()) {
            return Evaluation.of(market.won(ours));
        }
        return find(Share.class).orElseThrow().spares(market.lost(ours), space())
                ? Evaluation.of(costOrCount(placement))
                : Evaluation.violated("it wins "
                        + Numbers.share(market.won(ours), space().weights().sum()) + " of the demand");
    }

    @Override
    String objectiveName(DoubleFunction<String> distance) {
        return maximizes()
                ? "Demand that our stores win, of "
                        + Numbers.readable(space().weights().sum()) + " in all"
                : (siteCosts().isPresent() ? "Cost of the sites" : "New stores") + " to win "
                        + Numbers.rounded(100 * share().orElseThrow(), 9) + "% of the demand";
    }

    @Override
    Description describeMore(Description description, Placement placement) {
        double all = space().weights().sum();
        double before = market.won(market.pullOf(existing()));
        double after = market.won(market.pullOf(stores(placement)));
        boolean same = placement.facilities().isEmpty() && placement.closed().length == 0;
        Description shares = description
                .withFigure("share", all == 0 ? 0 : after / all)
                .withFigure("shareToday", all == 0 ? 0 : before / all)
                .withLine("Our share of the demand is " + Numbers.share(after, all)
                        + (same ? "." : "; today it is " + Numbers.share(before, all) + "."));
        return placement.facilities().isEmpty()
                ? shares
                : market.withSources(
                        shares, stores(placement), placement.facilities().size(), existing());
    }

    @Override
    public OptionalDouble together(double one, double other) {
        return OptionalDouble.of(one + other);
    }

    private static PlacementProblem pose(Study study, Arguments arguments) {
        int[] rivals = study.rivals()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "`rivals` is missing; list the stores of others as for `sites`, or without any ask for a cover with `decay`"));
        boolean target = arguments.find(RuleOptions.SHARE).isPresent();
        if (target && RuleOptions.count(study, arguments).isPresent()) {
            throw new IllegalArgumentException(
                    "`share` asks for the fewest stores that win a part of the demand, so it does not go with `p`, `budget`, `close` or `move`; give only one");
        }
        Optional<Amounts> sizes = arguments.find(ATTRACTION).filter(given -> !given.isNone());
        Optional<String> column = sizes.flatMap(Amounts::column);
        double[] bySite = sizes.map(given -> given.in(study))
                .orElseGet(
                        () -> Column.filled(study.space().siteIds().size(), 1).toArray());
        CompetitionProblem plain = of(
                        study.space(), 1, Decayed.posed(study, arguments).orElseThrow())
                .withAttraction(Column.wrap(Constraint.orElse(bySite, 0)))
                .withRivals(
                        rivals,
                        column.map(study::valuesOfRivals)
                                .map(Column::wrap)
                                .orElseGet(() -> Column.filled(rivals.length, bySite[0])));
        PlacementProblem problem = StandardKind.complete(plain, study, arguments);
        PlacementProblem counted = target ? problem : problem.withP(StandardKind.p(study, arguments));
        boolean opens = counted.facilityLimit().orElse(1) > 0
                || arguments.find(RuleOptions.MOVE).isPresent();
        RuleOptions.requireValues(counted.existing(), bySite, "the existing store ", column, study);
        RuleOptions.requireValues(opens ? counted.sites() : new int[0], bySite, "the site ", column, study);
        return counted;
    }
}
