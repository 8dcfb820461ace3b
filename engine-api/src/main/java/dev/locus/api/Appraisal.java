package dev.locus.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Works out the {@link Worth} of each facility of a plan, by taking it away and by putting other sites in its place. */
final class Appraisal {
    /** The pairs of a site and a node that may be measured for the losses, and again for the substitutes. A pair on a graph counts for many. */
    private static final double MOST_PAIRS = 4e8;

    /** Every site is tried as a substitute if that takes no more pairs than this, about a second's worth. Otherwise some of the nearest are. */
    private static final double PAIRS_FOR_EVERY_SITE = 1e8;

    private static final int NEAREST_SITES = 20;

    private static final double PAIRS_PER_VERTEX = 12;

    /** With up to this many facilities, evaluating the plan without each is as quick as finding second-nearest ones, and takes no memory. */
    private static final int FEW = 4;

    private final PlacementProblem problem;
    private final Placement plan;
    private final List<Location> open;
    private final int fresh;
    /** See {@link SecondNearest#objective}. */
    private final double objective;

    /** The pairs that measuring from one site counts for. */
    private final double pairs;

    private final Optional<SecondNearest> separable;

    private Appraisal(PlacementProblem problem, Placement plan, boolean substitutes) {
        this.problem = problem;
        this.plan = plan;
        open = problem.withExisting(plan);
        fresh = plan.facilities().size();
        Space space = problem.space();
        pairs = space instanceof Terrain terrain
                ? PAIRS_PER_VERTEX * terrain.surface().cells() + space.size()
                : (space instanceof Network ? PAIRS_PER_VERTEX : 1) * space.size();
        separable = open.size() > FEW || substitutes ? SecondNearest.of(problem, open) : Optional.empty();
        objective = separable.map(SecondNearest::objective).orElse(Double.NaN);
    }

    static List<Worth> of(PlacementProblem problem, Placement plan, double objective, boolean substitutes) {
        Appraisal appraisal = new Appraisal(problem, plan, substitutes);
        List<OptionalDouble> losses = appraisal.losses(objective);
        Location[] best = new Location[losses.size()];
        double[] least = new double[losses.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        boolean all = substitutes && appraisal.findSubstitutes(objective, best, least);
        return IntStream.range(0, losses.size())
                .mapToObj(f -> new Worth(
                        losses.get(f).stream()
                                .map(loss -> beyondRounding(loss, objective))
                                .findAny(),
                        Optional.ofNullable(best[f]),
                        beyondRounding(least[f], objective),
                        all))
                .toList();
    }

    /** A difference that the objective's last digits could make is none. */
    private static double beyondRounding(double loss, double objective) {
        return Math.abs(loss) <= 1e-14 * Math.abs(objective) ? 0 : loss;
    }

    /** The pairs that one evaluation measures. */
    private double evaluating() {
        boolean byFacility = problem.dividesDemand()
                || problem instanceof DispersionProblem
                || problem instanceof BackupProblem
                || problem.find(MultipleCover.class).isPresent()
                || problem.find(Standby.class).isPresent()
                || problem.find(Spacing.class).isPresent();
        return pairs * (byFacility ? open.size() : 4);
    }

    private List<OptionalDouble> losses(double known) {
        Optional<Capacities> capacities = problem.find(Capacities.class);
        if (capacities.isPresent()) {
            return IntStream.range(0, open.size())
                    .mapToObj(f -> breaksARow(f, -1) || lacksRoom(f, capacities.get())
                            ? OptionalDouble.of(Double.POSITIVE_INFINITY)
                            : OptionalDouble.empty())
                    .toList();
        }
        if (separable.isPresent()) {
            double[] without = separable.get().replacedBy(Optional.empty());
            return IntStream.range(0, open.size())
                    .mapToObj(f -> OptionalDouble.of(
                            breaksARow(f, -1) ? Double.POSITIVE_INFINITY : without[f] - objective - price(f)))
                    .toList();
        }
        boolean affordable = open.size() <= FEW || open.size() * evaluating() <= MOST_PAIRS;
        return IntStream.range(0, open.size())
                .parallel()
                .mapToObj(f -> affordable
                        ? OptionalDouble.of(lossOf(changed(f, Optional.empty()), known))
                        : OptionalDouble.empty())
                .toList();
    }

    private boolean lacksRoom(int without, Capacities capacities) {
        Column loads = capacities.loads(problem.space());
        double load = IntStream.range(0, loads.size())
                .filter(node -> problem.space().weights().get(node) > 0)
                .mapToDouble(loads::get)
                .sum();
        return !problem.mayLeaveOut()
                && IntStream.range(0, open.size())
                                .filter(f -> f != without)
                                .mapToDouble(f ->
                                        capacities.capacity(open.get(f).site().orElseThrow()))
                                .sum()
                        < load * (1 - 1e-9);
    }

    /** What a facility adds to the objective by being open. */
    private double price(int facility) {
        return facility < fresh ? price(open.get(facility)) : 0;
    }

    private double price(Location site) {
        Placement alone = Placement.of(List.of(site));
        return problem instanceof CoverProblem
                ? problem.costOrCount(alone)
                : problem.find(OpeningCosts.class)
                        .map(costs -> costs.surcharge(alone))
                        .orElse(0.0);
    }

    /** Whether the rules forbid the plan without a facility, and with a site in its place unless that is -1. */
    private boolean breaksARow(int facility, int site) {
        if (facility >= fresh || problem.rows().isEmpty()) {
            return false;
        }
        int[] opened = changed(
                        facility,
                        site < 0
                                ? Optional.empty()
                                : Optional.of(problem.space().site(site)))
                .sites();
        return problem.rows().stream().anyMatch(row -> row.violation(opened).isPresent());
    }

    private Placement changed(int facility, Optional<Location> substitute) {
        List<Location> kept = new ArrayList<>(plan.facilities());
        IntStream closed = Arrays.stream(plan.closed());
        if (facility < fresh) {
            kept.remove(facility);
        } else {
            closed = IntStream.concat(closed, open.get(facility).site().stream());
        }
        substitute.ifPresent(kept::add);
        return Placement.of(kept).withClosed(closed.toArray());
    }

    private double lossOf(Placement other, double known) {
        double blur = other.facilities().stream()
                .mapToDouble(problem.space()::roundingAt)
                .max()
                .orElse(0);
        OptionalDouble value = problem.demand() == Demand.EDGES
                        && open.size() == 1
                        && other.facilities().isEmpty()
                ? OptionalDouble.empty()
                : problem.judge(other, blur, constraint -> !(constraint instanceof Closing))
                        .objective();
        return value.isEmpty()
                ? Double.POSITIVE_INFINITY
                : (problem.maximizes() ? -1 : 1) * (value.getAsDouble() - known) + 0.0;
    }

    /** Writes each new facility's best substitute and its loss, and returns whether every site was tried. */
    private boolean findSubstitutes(double known, Location[] best, double[] least) {
        if (fresh == 0
                || problem.allowsAnywhere()
                || problem.find(Capacities.class).isPresent()) {
            return false;
        }
        BitSet taken = new BitSet();
        Arrays.stream(Placement.of(open).sites()).forEach(taken::set);
        int[] free =
                Arrays.stream(problem.sites()).filter(site -> !taken.get(site)).toArray();
        boolean quick = separable.isPresent() && problem.spacing().isEmpty();
        double pairsOfATry = separable.isPresent() ? pairs : evaluating();
        boolean all = pairsOfATry * free.length * (quick ? 1 : fresh) <= PAIRS_FOR_EVERY_SITE;
        if (all && quick) {
            Arrays.stream(free).forEach(site -> trySite(site, IntStream.range(0, fresh), known, best, least));
            return true;
        }
        long each = all ? free.length : Math.min(NEAREST_SITES, (long) (MOST_PAIRS / pairsOfATry / fresh) - 1);
        for (int f = 0; f < fresh && each > 0 && (all || problem.space().sitesAreNodes()); f++) {
            for (int site : all ? free : nearest(f, free, each)) {
                trySite(site, IntStream.of(f), known, best, least);
            }
        }
        return all;
    }

    private int[] nearest(int facility, int[] sites, long count) {
        Space space = problem.space();
        double[] distance = new double[space.size()];
        space.distancesFrom(open.get(facility).site().orElseThrow(), distance);
        double[] keys = Arrays.stream(sites)
                .mapToDouble(site -> Math.min(1e280, distance[space.nodeOf(site)]))
                .toArray();
        return Arrays.stream(Column.wrap(keys).ascendingOrder())
                .limit(count)
                .map(k -> sites[k])
                .toArray();
    }

    private void trySite(int site, IntStream facilities, double known, Location[] best, double[] least) {
        Location at = problem.space().site(site);
        Optional<double[]> swapped = separable.map(second -> second.replacedBy(Optional.of(at)));
        facilities.forEach(f -> {
            double loss = swapped.map(values -> values[f] - objective - price(f) + price(at))
                    .orElse(Double.NEGATIVE_INFINITY);
            if (loss < least[f] && !breaksARow(f, site)) {
                loss = swapped.isPresent() && problem.spacing().isEmpty()
                        ? loss
                        : lossOf(changed(f, Optional.of(at)), known);
                if (loss < least[f]) {
                    least[f] = loss;
                    best[f] = at;
                }
            }
        });
    }
}
