package dev.locus.search.model;

import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The best plan and the best bound so far. A listener hears of each improvement.
 *
 * @param <P> the type of a plan
 */
public final class Incumbent<P> {
    /** A plan within this share of the bound is proven. */
    public static final double CLOSE_ENOUGH = 2e-10;

    private final Scale scale;
    private final int sign;
    private final Consumer<Incumbent<P>> listener;
    private Optional<P> plan = Optional.empty();
    private double objective;
    private double bound;
    private boolean closed;

    /**
     * What is known of the objectives beforehand.
     *
     * @param best no plan is better than this
     * @param worst every plan is strictly better than this, which may be infinite
     * @param whole whether every objective is a whole number, so that bounds may be rounded
     * @param total if the user sees this total less the objective, a proof must be precise relative to that too; otherwise infinity
     * @param toTheUnit whether a proof must be exact, however large the whole numbers are, and not just {@link #CLOSE_ENOUGH}
     */
    public record Scale(double best, double worst, boolean whole, double total, boolean toTheUnit) {
        /** Creates the scale of a search on a table, whose proofs on whole numbers are exact. */
        public Scale(double best, double worst, boolean whole, double total) {
            this(best, worst, whole, total, whole);
        }

        /** Returns the scale of costs from 0 up. */
        public static Scale ofCosts(boolean whole) {
            return new Scale(0, Double.POSITIVE_INFINITY, whole, Double.POSITIVE_INFINITY, false);
        }

        /** Returns the scale of the weight that is covered, out of some weight in all. */
        public static Scale ofWeight(double all, boolean whole) {
            return new Scale(
                    whole ? all : all * (1 + 1e-10), Double.NEGATIVE_INFINITY, whole, Double.POSITIVE_INFINITY, false);
        }
    }

    public Incumbent(Scale scale, Consumer<Incumbent<P>> listener) {
        this.scale = scale;
        this.listener = listener;
        sign = scale.best() < scale.worst() ? 1 : -1;
        objective = scale.worst();
        bound = scale.best();
    }

    /** Returns an incumbent that reports to a solve's context. */
    public static <P> Incumbent<P> reporting(
            Scale scale, Function<P, Placement> placement, SolveContext<Placement> context) {
        return new Incumbent<>(scale, best -> context.report(best.answer(placement)));
    }

    /** Returns the incumbent of a search for any plan that costs no more than an amount. It counts as proven with its first plan. */
    public static <P> Incumbent<P> ofAnyWithin(double cost, boolean whole) {
        return new Incumbent<>(
                new Scale(0, whole ? Math.floor(cost) + 1 : Math.max(1e-200, cost), whole, Double.POSITIVE_INFINITY),
                best -> best.plan.ifPresent(found -> best.close()));
    }

    public Scale scale() {
        return scale;
    }

    public Optional<P> plan() {
        return plan;
    }

    /** Returns the plan's objective, or without one the value that every plan beats. */
    public double objective() {
        return objective;
    }

    /** Returns a value that no plan beats, the incumbent included. */
    public double bound() {
        return sign * bound < sign * objective ? bound : objective;
    }

    /** Returns the distance between objective and bound as a share of the larger; 1 without a plan. */
    public double gap() {
        return plan.isEmpty() ? 1 : objective == bound() ? 0 : Math.abs(objective - bound) / Math.max(objective, bound);
    }

    /** Whether plans that are no better than a value cannot improve on the incumbent. The value has been rounded outward. */
    public boolean isHopeless(double value) {
        double best = sign * rounded(sign * value > sign * scale.best() ? value : scale.best());
        boolean exact = (scale.toTheUnit() && objective < 0x1p52) || Double.isInfinite(objective);
        return best
                >= sign * objective
                        - (exact ? 0 : CLOSE_ENOUGH * Math.min(objective, Math.max(0, scale.total() - objective)));
    }

    /** Whether the plan is the best, or without one, whether there is none. */
    public boolean isProven() {
        return isHopeless(bound);
    }

    /** Whether the plan is proven, or as close to its bound as a solve asks for. */
    public boolean isDone(SolveContext<?> context) {
        return isProven() || gap() <= context.gap().orElse(0);
    }

    public boolean isBeatenBy(double value) {
        return sign * value < sign * objective;
    }

    /** Keeps a valid plan if it is the best. */
    public void offer(P offered, double value) {
        if (isBeatenBy(value) && !closed) {
            requireConsistent(value, bound);
            plan = Optional.of(offered);
            objective = value;
            listener.accept(this);
        }
    }

    /** Records that no plan which is better than the incumbent beats a value. The value has been rounded outward. */
    public void prove(double value) {
        if (sign * rounded(value) > sign * bound) {
            bound = rounded(value);
            listener.accept(this);
        }
    }

    /** Records that no plan at all beats a value, which the incumbent therefore must not. */
    public void proveForAll(double value) {
        plan.ifPresent(known -> requireConsistent(objective, value));
        prove(value);
    }

    /** A false bound must end the search with a fault, and never pass for a proof. */
    private void requireConsistent(double reached, double proven) {
        if (sign * (proven - reached) > 1e-8 * Math.abs(reached)) {
            throw new IllegalStateException("a plan of " + reached + " beats the bound " + proven);
        }
    }

    /** Records that the search is over, and that no better plan is to be had. */
    public void close() {
        closed = true;
        prove(objective);
    }

    private double rounded(double value) {
        return scale.whole() && Math.abs(value) < 0x1p52 ? sign * Math.ceil(sign * value) : value;
    }

    /**
     * Returns what is known where the user sees the total less the objective. That rest is added up afresh, since the difference may have lost
     * its digits; and where it is a tiny part of the total, so has the proof.
     */
    public Answer<Placement> answerOfTheRest(Placement placement, double rest) {
        boolean precise = (scale.whole() && scale.total() < 0x1p52) || scale.total() <= 1e4 * rest;
        return isProven() && precise
                ? Answer.optimal(placement, rest)
                : Answer.feasible(placement, rest)
                        .withBound(rest + (objective - bound()) + (precise ? 1e-12 * rest : 1e-12 * scale.total()));
    }

    /** Returns what is known, with the plan as a solution. */
    public Answer<Placement> answer(Function<P, Placement> placement) {
        return plan.map(placement)
                .map(found -> isProven()
                        ? Answer.optimal(found, objective)
                        : Answer.feasible(found, objective).withBound(bound))
                .orElseGet(() -> Answer.<Placement>unknown().withBound(isProven() ? Double.NaN : bound));
    }
}
