package dev.locus.largemaps;

import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.CoverProblem;
import dev.locus.api.Demand;
import dev.locus.api.DistanceLimit;
import dev.locus.api.Feature;
import dev.locus.api.FreeRadius;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.largemaps.internal.covering.WithinReach;
import dev.locus.largemaps.internal.points.PointTerrain;
import dev.locus.largemaps.internal.pricing.Refinement;
import dev.locus.largemaps.internal.streets.StreetTerrain;
import dev.locus.largemaps.internal.terrain.Places;
import dev.locus.largemaps.internal.terrain.Terrain;
import dev.locus.support.CostModel;
import dev.locus.support.FirstAnswer;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import dev.locus.support.Unserved;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What the four solvers share: which maps they take, the first answer, and the terrain. */
abstract class LargeMapSolver<P extends PlacementProblem> extends NamedSolver<P, Placement> {
    LargeMapSolver(String name, Class<P> problemType, String description) {
        super("large-maps/" + name, problemType, description);
    }

    /** Whether facilities may stand between the places of a space, or need not. */
    abstract boolean takesAnywhere(Space space);

    /** The most entries that the search keeps, beside the map. */
    abstract double entries(P problem, double places);

    /** Improves a first answer, which is valid and not proven. */
    abstract Answer<Placement> improve(
            P problem, Places places, Answer<Placement> first, SolveContext<Placement> context);

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.DIRECTED_EDGES);
    }

    @Override
    public final Assessment assess(P problem, Profile profile) {
        Space space = problem.space();
        return Needs.that(
                        space instanceof PointSet || space instanceof Network,
                        () -> "needs points or a network, not a cost table")
                .or(() -> Needs.that(
                        !(space instanceof PointSet points && points.isTorus()), () -> "does not take a torus"))
                .or(() -> Needs.that(problem.demand() == Demand.NODES, () -> "needs demand at nodes, not along edges"))
                .or(() -> Needs.that(
                        !problem.allowsAnywhere() || takesAnywhere(space),
                        () -> "needs a finite set of sites, not anywhere"))
                .or(() -> Needs.nodesToSuffice(problem))
                .orElseGet(() -> {
                    double places = space.size();
                    double entries = entries(problem, places);
                    double perPlace = space instanceof PointSet points ? 70 + 16.0 * points.dimension() : 200;
                    return estimate(
                                    perPlace * places + 250 * Math.min(places, 250_000 + places / 16) + 20 * entries,
                                    Map.of(
                                            space instanceof Network ? "junctions" : "points",
                                            places * CostModel.log(places),
                                            "entries",
                                            entries))
                            .inexact();
                });
    }

    @Override
    public final Answer<Placement> solve(P problem, SolveContext<Placement> context) {
        if (problem.space().weights().positives() == 0) {
            return Answer.optimal(Placement.of(List.of()), 0);
        }
        Answer<Placement> first = FirstAnswer.report(problem, context)
                .or(() -> outOfReach(problem))
                .orElseGet(() -> firstInReach(problem, context));
        return first.status() == Status.FEASIBLE ? improve(problem, Places.of(problem), first, context) : first;
    }

    private static Optional<Answer<Placement>> outOfReach(PlacementProblem problem) {
        Space space = problem.space();
        Assignment best = problem.assign(Placement.atSites(space, problem.sites()));
        int[] beyond = IntStream.range(0, space.size())
                .filter(i -> space.weights().get(i) > 0 && best.distance(i) > reach(problem))
                .toArray();
        return beyond.length == 0 || (problem.allowsAnywhere() && space instanceof PointSet)
                ? Optional.empty()
                : Optional.of(Unserved.answer(space, beyond, Unserved.limitOf(problem)));
    }

    /** Without a limit or directions, the problem's guess is valid if any solution is. With them it takes a search. */
    private static Answer<Placement> firstInReach(PlacementProblem problem, SolveContext<Placement> context) {
        if (problem.features().contains(Feature.DISTANCE_LIMIT)
                || problem.features().contains(Feature.DIRECTED_EDGES)) {
            Terrain terrain = terrain(problem, Places.of(problem), context);
            WithinReach search = withinReach(problem, terrain, context);
            Optional<Placement> found = search.find()
                    .map(sites -> Placement.of(
                            sites.stream().distinct().map(terrain::location).toList()));
            if (found.isPresent()) {
                Answer<Placement> first = Answer.feasible(
                                found.get(),
                                problem.evaluate(found.get()).objective().orElseThrow())
                        .withBound(0);
                context.report(first);
                return first;
            }
            if (!search.isImpossible()) {
                return Answer.unknown();
            }
        }
        Space space = problem.space();
        int p = problem.facilityLimit().orElseThrow();
        Assignment few = problem.assign(problem.guess().orElseThrow());
        return Unserved.tooFewFacilities(
                problem,
                p,
                IntStream.range(0, space.size())
                        .filter(i -> space.weights().get(i) > 0 && few.distance(i) > reach(problem))
                        .findFirst()
                        .orElse(0));
    }

    static WithinReach withinReach(PlacementProblem problem, Terrain terrain, SolveContext<?> context) {
        return new WithinReach(
                terrain,
                Math.min(problem.facilityLimit().orElseThrow(), terrain.places().size()),
                reach(problem),
                context);
    }

    /** The longest trip that is allowed. */
    static double reach(PlacementProblem problem) {
        return problem instanceof CoverProblem cover
                ? cover.reach()
                : problem.find(DistanceLimit.class).map(DistanceLimit::reach).orElse(Double.MAX_VALUE / 4);
    }

    static double free(PlacementProblem problem) {
        return problem.find(FreeRadius.class).map(FreeRadius::radius).orElse(0.0);
    }

    /** Whether the objective of every median or center is a whole number. */
    static boolean isWhole(PlacementProblem problem, Terrain terrain) {
        return terrain.isWhole()
                && problem.space().weights().isWhole()
                && free(problem) % 1 == 0
                && terrain.places().fees().map(Column::isWhole).orElse(true);
    }

    static Terrain terrain(PlacementProblem problem, Places places, SolveContext<?> context) {
        return problem.space() instanceof Network network
                ? new StreetTerrain(network, places, context)
                : new PointTerrain((PointSet) problem.space(), places, problem.allowsAnywhere(), context);
    }

    /** Reads the setting for the most cells that a coarse copy has for each facility. */
    static int cellsPerFacility(Settings settings) {
        return settings.getInt("cells-per-facility", 2000, 1, Integer.MAX_VALUE);
    }

    /** A coarse copy has a few hundred cells for each facility, and each site's offer a few facilities' cells. */
    static double coarseEntries(int p, double places) {
        return Math.min(Refinement.MOST_ENTRIES, Math.min(places * places, Math.min(places, 300.0 * p) * 500));
    }
}
