package dev.locus.api;

import dev.locus.api.rule.Closures;
import dev.locus.api.rule.Row;
import dev.locus.api.spi.Amounts;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Distance;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The options for rules on sites and for what a trip counts for, and the constraints that they pose. */
final class RuleOptions {
    static final Option<Amounts> SITE_COST = Option.amounts(
            "site-cost",
            "NUMBER|COLUMN",
            "What building at a site costs. A cover without -p or --budget is then the cheapest.",
            Option.Rows.SITES);
    static final Option<Double> BUDGET =
            amount("budget", "B", "The most that the new sites may cost together; -p is then optional.");
    static final Option<Distance> SPACING =
            Option.distance("spacing", "D", "No new facility may be nearer than this to another one, new or existing.");
    static final Option<Long> CLOSE = Option.whole(
            "close", "K", "Close exactly K existing facilities; -p is then 0 unless given.", 0, Integer.MAX_VALUE);
    static final Option<Long> MOVE = Option.whole(
            "move",
            "K",
            "Close up to K existing facilities, and open a new one for each beyond -p.",
            0,
            Integer.MAX_VALUE);
    static final List<Option<?>> ON_SITES = List.of(SITE_COST, BUDGET, SPACING, CLOSE, MOVE);

    static final Option<Double> SHARE =
            Option.of("share", "S", "Serve or win only this share of the weight, as 0.9 or 90%.", text -> {
                double share = fraction(text);
                if (!(share > 0 && share <= 1)) {
                    throw new IllegalArgumentException("it must be above 0 and at most 1, such as 0.9 or 90%");
                }
                return share;
            });
    static final Option<Distance> CUTOFF = Option.distance(
            "cutoff", "D", "A longer trip, or one that cannot be made, counts as D, and its demand is not served.");
    static final Option<Double> POWER = amount("power", "K", "A trip counts as its length to this power.");
    static final Option<Double> RATE =
            amount("rate", "R", "The money for a unit of weight x distance, so that trips and opening costs add up.");

    private RuleOptions() {}

    /** Reads a number or a percentage; NaN if it is neither. */
    static double fraction(String text) {
        return text.endsWith("%") ? Numbers.parse(text.substring(0, text.length() - 1)) / 100 : Numbers.parse(text);
    }

    private static Option<Double> amount(String name, String label, String help) {
        return Option.of(name, label, help, text -> {
            if (!(Numbers.parse(text) >= 0)) {
                throw new IllegalArgumentException("it must be a number of 0 or more");
            }
            return Numbers.parse(text);
        });
    }

    /** Returns the most new facilities, if it is given or follows from a rule: 0 beside closures, and no limit under a budget. */
    static Optional<Integer> count(Study study, Arguments arguments) {
        return arguments
                .find(StandardKind.P)
                .map(Long::intValue)
                .or(() -> arguments.find(CLOSE).or(() -> arguments.find(MOVE)).map(closures -> 0))
                .or(() -> arguments
                        .find(BUDGET)
                        .map(budget -> study.space().siteIds().size()));
    }

    /** Returns the constraints on sites, the study's own rules among them. */
    static Stream<Constraint> onSites(Study study, Arguments arguments) {
        Optional<double[]> costs =
                arguments.find(SITE_COST).filter(given -> !given.isNone()).map(given -> given.in(study));
        if (arguments.find(BUDGET).isPresent() && costs.isEmpty()) {
            throw new IllegalArgumentException(
                    "`budget` needs to know what each site costs; name that column with `site-cost`");
        }
        return Stream.<Stream<? extends Constraint>>of(
                        costs.stream().map(bySite -> new SiteCosts(Column.wrap(Constraint.orElse(bySite, 0)))),
                        arguments.find(BUDGET).stream()
                                .map(budget -> new Ruled(problem -> List.of(Row.summing(
                                                "the budget",
                                                problem.sites(),
                                                problem.siteCosts().orElseThrow()::get)
                                        .atMost(budget)))),
                        study.rules().stream().map(Ruled::new),
                        arguments.find(SPACING).stream().map(distance -> new Spacing(distance.in(study))),
                        closures(study, arguments).stream().map(Closing::new))
                .flatMap(constraints -> constraints);
    }

    /** Refuses a candidate whose cost is not known, which would otherwise be free. */
    static void requireCosts(PlacementProblem problem, Study study, Arguments arguments) {
        arguments
                .find(SITE_COST)
                .filter(given -> !given.isNone())
                .ifPresent(given -> requireValues(
                        Arrays.stream(problem.sites())
                                .filter(site -> !problem.conditions.existing().get(site))
                                .toArray(),
                        given.in(study),
                        "the site ",
                        given.column(),
                        study));
    }

    /** Refuses the first of some sites that has no value in a column. */
    static void requireValues(int[] sites, double[] bySite, String what, Optional<String> column, Study study) {
        for (int site : sites) {
            if (Double.isNaN(bySite[site])) {
                throw new IllegalArgumentException(what
                        + study.siteName(site)
                                .orElseGet(() -> study.space().siteIds().get(site)) + " has no "
                        + column.orElse("value") + "; add that column to its file");
            }
        }
    }

    private static Optional<Closures> closures(Study study, Arguments arguments) {
        if (arguments.find(CLOSE).isPresent() && arguments.find(MOVE).isPresent()) {
            throw new IllegalArgumentException("`close` and `move` exclude each other; give only one");
        }
        Optional<Closures> closures = arguments
                .find(CLOSE)
                .map(count -> Closures.closing(count.intValue()))
                .or(() -> arguments.find(MOVE).map(count -> Closures.moving(count.intValue())));
        int[] kept = study.kept().in(study.space()).stream().toArray();
        if (closures.isPresent() && study.existing().in(study.space()).isEmpty()) {
            throw new IllegalArgumentException("`close` and `move` are about existing facilities; give `existing` too");
        }
        if (closures.isEmpty() && kept.length > 0) {
            throw new IllegalArgumentException(
                    "`keep` has no effect, since no facility closes; give `close` or `move` too, or leave it out");
        }
        return closures.map(rule -> rule.keeping(kept));
    }
}
