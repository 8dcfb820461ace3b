package dev.locus.io.internal.figure;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.Space;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The trips of one set of facilities, as the figures count them. */
final class Journeys {
    /** The number of equal steps up to the longest trip at which the share of the demand is given. */
    static final int STEPS = 100;

    private final Space space;
    private final Assignment plan;
    private final boolean divided;
    private final double reach;

    /** Each node's nearest facility, where the plan sends it to another or to none. */
    private final Memo<Assignment> nearest;

    interface Visitor {
        void visit(int node, double weight, double distance, boolean served);
    }

    /**
     * Takes an assignment.
     *
     * @param divided whether demand divides among stores by its own choice
     * @param reach a longer trip is not served, whatever the assignment says
     */
    Journeys(Space space, Assignment plan, boolean divided, double reach) {
        this.space = space;
        this.plan = plan;
        this.divided = divided;
        this.reach = reach;
        nearest = new Memo<>(() -> MedianProblem.of(space, 1).assign(Placement.of(plan.facilities())));
    }

    /** Visits each part of each demand with its own trip. */
    private void visitParts(Visitor visitor) {
        plan.trips()
                .forEach(trip -> visitor.visit(
                        trip.node(),
                        trip.share() * space.weights().get(trip.node()),
                        trip.distance(),
                        trip.facility() >= 0 && trip.distance() <= reach));
    }

    /** Visits everyone. Those without a facility of their own, and all who choose among rivals, come with the distance to the nearest. */
    void visitEveryone(Visitor visitor) {
        if (divided) {
            nearest.get()
                    .trips()
                    .forEach(trip -> visitor.visit(
                            trip.node(), space.weights().get(trip.node()), trip.distance(), trip.facility() >= 0));
            return;
        }
        boolean allocated = plan.loads().isPresent();
        visitParts((node, weight, distance, served) ->
                visitor.visit(node, weight, allocated && !served ? nearest.get().distance(node) : distance, served));
    }

    Access whole(List<Double> thresholds) {
        double total = space.weights().sum();
        Access.Tally tally = new Access.Tally(thresholds);
        if (reach < Double.POSITIVE_INFINITY) {
            visitParts((node, weight, distance, served) -> tally.serve(weight, distance, served));
        } else if (plan.unserved() == 0 && thresholds.isEmpty() && !divided) {
            // A plan that serves everyone needs no second pass, which counts on ten million nodes.
            double mean = total > 0 ? plan.meanDistance() : Double.NaN;
            double worst = total > 0 ? plan.worstDistance() : Double.NaN;
            return new Access(total, total, 0, mean, worst, 0, mean, worst, List.of());
        }
        visitEveryone((node, weight, distance, served) -> tally.reach(weight, distance));
        if (reach < Double.POSITIVE_INFINITY) {
            return tally.total();
        }
        double served = plan.unserved() == 0
                ? total
                : IntStream.range(0, plan.facilities().size())
                        .mapToDouble(plan::served)
                        .sum();
        return tally.total(
                total,
                served,
                plan.unserved(),
                served > 0 ? plan.meanDistance() : Double.NaN,
                served > 0 ? plan.worstDistance() : Double.NaN);
    }

    List<Access> byZone(int zones, IntUnaryOperator zoneOf, List<Double> thresholds) {
        List<Access.Tally> tallies =
                Stream.generate(() -> new Access.Tally(thresholds)).limit(zones).toList();
        visitParts((node, weight, distance, served) ->
                tallies.get(zoneOf.applyAsInt(node)).serve(weight, distance, served));
        visitEveryone((node, weight, distance, served) ->
                tallies.get(zoneOf.applyAsInt(node)).reach(weight, distance));
        return tallies.stream().map(Access.Tally::total).toList();
    }

    /** Returns the tenth of the weight with the longest trips. A place that straddles its edge counts in part. */
    Figures.WorstTenth worstTenth() {
        DoubleArrayList distances = new DoubleArrayList();
        DoubleArrayList weights = new DoubleArrayList();
        visitEveryone((node, weight, distance, served) -> {
            distances.add(distance);
            weights.add(weight);
        });
        int[] order = Column.wrap(Arrays.stream(distances.toArray())
                        .map(distance -> -Math.min(distance, 1e290))
                        .toArray())
                .ascendingOrder();
        double tenth = space.weights().sum() / 10;
        double left = tenth;
        double cost = 0;
        double from = Double.NaN;
        for (int k = 0; k < order.length && left > 1e-12 * tenth; k++) {
            double part = Math.min(left, weights.get(order[k]));
            from = distances.get(order[k]);
            cost += part * from;
            left -= part;
        }
        return new Figures.WorstTenth(from, cost / tenth);
    }

    /** Returns the share of all weight within each of equal steps from 0 to a distance. */
    List<Double> curve(double longest) {
        double[] weights = new double[STEPS + 1];
        visitEveryone((node, weight, distance, served) -> {
            if (distance <= longest) {
                weights[longest > 0 ? (int) Math.ceil(distance / longest * STEPS) : 0] += weight;
            }
        });
        Arrays.parallelPrefix(weights, Double::sum);
        return Arrays.stream(weights)
                .mapToObj(weight -> weight / space.weights().sum())
                .toList();
    }

    /** Returns, for each facility, the trips of those whom it serves. */
    List<Access> byFacility() {
        List<Access.Tally> tallies = Stream.generate(() -> new Access.Tally(List.of()))
                .limit(plan.facilities().size())
                .toList();
        plan.trips()
                .filter(trip -> trip.facility() >= 0)
                .forEach(trip -> tallies.get(trip.facility())
                        .serve(trip.share() * space.weights().get(trip.node()), trip.distance(), true));
        return tallies.stream().map(Access.Tally::total).toList();
    }

    boolean serves(int node) {
        return plan.facility(node) >= 0 && plan.distance(node) <= reach;
    }
}
