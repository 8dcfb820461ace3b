package dev.locus.largemaps;

import dev.locus.api.CostTable;
import dev.locus.api.Demand;
import dev.locus.api.Feature;
import dev.locus.api.MultipleCover;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.MapSearch;
import dev.locus.search.model.Model;
import dev.locus.search.refine.Refinement;
import dev.locus.search.space.Spaces;
import dev.locus.support.CostModel;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.Map;
import java.util.Set;

/** What the solvers share: which maps they take, the {@link MapSearch}, and the settings {@code cells-per-facility} and {@code places-per-leaf}. */
abstract class LargeMapSolver<P extends PlacementProblem> extends NamedSolver<P, Placement> {
    /** The bytes for each cell of a terrain, with two searches under way. */
    private static final double TERRAIN_BYTES = 50;

    final MapSearch.Grain grain;

    LargeMapSolver(String name, Class<P> problemType, String description, Settings settings) {
        super("large-maps/" + name, problemType, description);
        grain = new MapSearch.Grain(
                settings.getInt("cells-per-facility", 2000, 1, Integer.MAX_VALUE),
                settings.getInt("places-per-leaf", 0, 0, 1000),
                false);
    }

    /** Whether facilities may stand between the places of a space, or need not. */
    boolean takesAnywhere(Space space) {
        return false;
    }

    /** The most entries that the search keeps, beside a map of a number of places. */
    abstract double entries(P problem, double places);

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd();
    }

    @Override
    public final Assessment assess(P problem, Profile profile) {
        Space space = problem.space();
        return Needs.that(MapSearch.takes(space), () -> "does not take a torus")
                .or(() -> Needs.that(problem.demand() == Demand.NODES, () -> "needs demand at nodes, not along edges"))
                .or(() -> Needs.that(
                        !problem.allowsAnywhere() || takesAnywhere(space),
                        () -> "needs a finite set of sites, not anywhere"))
                .or(() -> Needs.nodesToSuffice(problem))
                .or(() -> Needs.that(
                        problem.find(MultipleCover.class).isEmpty()
                                || Set.of(Feature.MULTIPLE_COVER, Feature.DIRECTED_EDGES, Feature.DEPARTURES)
                                        .containsAll(problem.features()),
                        () -> "takes multiple cover only without further conditions"))
                .orElseGet(() -> {
                    double places = space.size();
                    double cells = Spaces.searched(space) - places;
                    double size = Math.max(places, cells);
                    double entries = entries(problem, places);
                    double perPlace = space instanceof PointSet points ? 70 + 16.0 * points.dimension() : 200;
                    return estimate(
                                    perPlace * places
                                            + TERRAIN_BYTES * cells
                                            + 250 * Math.min(places, 250_000 + places / 16)
                                            + 20 * entries,
                                    Map.of(
                                            space instanceof CostTable
                                                    ? "pairs"
                                                    : Spaces.isGraph(space) ? "junctions" : "points",
                                            space instanceof CostTable
                                                    ? 10 * places * problem.siteCount()
                                                    : size * CostModel.log(size),
                                            "entries",
                                            entries))
                            .inexact();
                });
    }

    @Override
    public final Answer<Placement> solve(P problem, SolveContext<Placement> context) {
        return new MapSearch(Model.of(problem), grain, context).solve();
    }

    /** A coarse problem has a few hundred cells for each facility, and each site's column a few facilities' cells. */
    static double coarseEntries(int p, double places) {
        return Math.min(Refinement.MOST_ENTRIES, Math.min(places * places, Math.min(places, 300.0 * p) * 500));
    }
}
