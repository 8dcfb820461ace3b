package dev.locus.search.model;

import dev.locus.api.Column;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.rule.Closures;
import dev.locus.api.rule.Row;
import dev.locus.search.rule.Rules;
import dev.locus.search.rule.Spacing;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which sets of sites a problem allows. An existing facility that may close is one more site, which costs nothing and is in none of the
 * problem's rows. Closing K of C such facilities is then the row "exactly C - K of them open", and moving up to K is "at least C - K open,
 * and at most p + C in all".
 *
 * @param sites the candidates and the facilities that may close, ascending
 * @param staying the existing facilities that may not
 * @param most how many of the sites may open
 */
record OpenSites(int[] sites, int[] closable, int[] staying, int most, Rules rules) {
    static OpenSites of(PlacementProblem problem) {
        Optional<Closures> closures = problem.closures();
        int[] existing = problem.existing();
        int[] closable = closableOf(problem);
        int[] staying = Arrays.stream(existing)
                .filter(site -> Arrays.binarySearch(closable, site) < 0)
                .toArray();
        int size = problem.space().siteIds().size();
        int p = problem.facilityLimit().orElse(size);
        if (problem.allowsAnywhere() && problem.space() instanceof PointSet) {
            return new OpenSites(problem.sites(), closable, staying, p, Rules.none(size));
        }
        boolean moving = closures.filter(Closures::isMoving).isPresent();
        // A second facility at one place gains nothing.
        int[] candidates = Arrays.stream(problem.sites())
                .filter(site -> Arrays.binarySearch(existing, site) < 0 && (p > 0 || moving))
                .toArray();
        int[] sites = closable.length == 0
                ? candidates
                : IntStream.concat(Arrays.stream(candidates), Arrays.stream(closable))
                        .sorted()
                        .toArray();
        int stay = Math.max(0, closable.length - closures.map(Closures::count).orElse(0));
        Row stayers =
                Row.counting("the number of facilities that stay", closable).atLeast(stay);
        Rules rules = Rules.of(problem.rows(), candidates, size)
                .and(Rules.of(
                                closures.stream()
                                        .map(rule -> moving ? stayers : stayers.atMost(stay))
                                        .toList(),
                                closable,
                                size)
                        .rows());
        if (problem.spacing().isPresent()) {
            rules = rules.with(
                    Spacing.of(problem.space(), problem.spacing().getAsDouble(), problem.existing()),
                    candidates,
                    staying);
        }
        return new OpenSites(
                sites,
                closable,
                staying,
                (int) Math.min((long) p + (moving ? closable.length : stay), rules.mostOf(sites)),
                rules);
    }

    private static int[] closableOf(PlacementProblem problem) {
        return problem.closures().stream()
                .flatMapToInt(rule -> Arrays.stream(problem.existing()).filter(site -> !rule.keeps(site)))
                .toArray();
    }

    /** Returns, with its figures, a reason that is plain to see for which a problem's rules allow no plan. */
    static Optional<String> contradiction(PlacementProblem problem, Rules rules) {
        int closable = closableOf(problem).length;
        Optional<Closures> closures = problem.closures();
        if (closures.filter(rule -> !rule.isMoving() && rule.count() > closable).isPresent()) {
            return Optional.of(closures.get().count() + " facilities must close, and only " + closable + " may");
        }
        long most = (long) problem.facilityLimit().orElse(problem.siteCount())
                + closures.filter(Closures::isMoving)
                        .map(rule -> Math.min(closable, rule.count()))
                        .orElse(0);
        return (closures.isEmpty() && most > 0 ? rules : Rules.of(problem.rows(), problem.sites(), rules.sites()))
                .contradiction(most);
    }

    /** Returns opening costs in which the facilities that are already there cost nothing. */
    static Column freeAt(Column costs, int[] built) {
        double[] free = costs.toArray();
        Arrays.stream(built).forEach(site -> free[site] = 0);
        return Column.wrap(free);
    }
}
