package dev.locus.search.assign;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.rule.RuleUsage;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Local search for whole clients: shifts one, swaps two, and moves a site's clients to another site. Overflow is allowed at a penalty,
 * which rises until there is none.
 */
final class Packing {
    private static final int ROUNDS = 14;

    /** With more clients than this, swaps are tried only for those of a site that overflows. */
    private static final int FEW_CLIENTS = 400;

    private final CapacitatedTable table;
    private final int[] open;
    private final int[] slotOf;
    private final double[] taken;
    private final SolveContext<?> context;
    private double penalty;

    private Packing(CapacitatedTable table, int[] open, SolveContext<?> context) {
        this.table = table;
        this.open = open.clone();
        this.context = context;
        slotOf = new int[table.clients()];
        taken = new double[open.length];
    }

    /** Starts from some sites and, for each client, one that it prefers or -1. */
    static Optional<CapacitatedPlan> solve(
            CapacitatedTable table, int[] open, int[] preferred, SolveContext<?> context) {
        Packing packing = new Packing(table, open, context);
        double total = 0;
        for (int client = 0; client < table.clients(); client++) {
            int best = 0;
            for (int slot = 0; slot < open.length; slot++) {
                best = open[best] != preferred[client]
                                && (open[slot] == preferred[client]
                                        || packing.cost(slot, client) < packing.cost(best, client))
                        ? slot
                        : best;
            }
            if (open.length == 0 || Double.isInfinite(packing.cost(best, client))) {
                return Optional.empty();
            }
            packing.slotOf[client] = best;
            packing.taken[best] += table.load()[client];
            total += packing.cost(best, client);
        }
        packing.penalty = (total > 0 ? 0.5 * total : 1)
                / Math.max(Double.MIN_NORMAL, Arrays.stream(table.load()).sum());
        return packing.run();
    }

    private Optional<CapacitatedPlan> run() {
        for (int round = 0; round < ROUNDS; round++, penalty *= round < 6 ? 1.8 : 8) {
            for (int pass = 0; pass < 50 && (shift() || swap() || relocate()); pass++) {
                context.checkpoint();
            }
            Optional<CapacitatedPlan> plan = CapacitatedPlan.whole(
                    table, open, Arrays.stream(slotOf).map(slot -> open[slot]).toArray());
            if (plan.isPresent()) {
                return plan;
            }
        }
        return Optional.empty();
    }

    private double cost(int slot, int client) {
        return table.cost()[open[slot]][client];
    }

    /** What more load at a slot adds to the penalty of overflow. */
    private double strain(int slot, double more) {

        return penalty * (misfit(open[slot], taken[slot] + more) - misfit(open[slot], taken[slot]));
    }

    /** The load that must leave a site or come to it. One that is short of its least load may also be emptied. */
    private double misfit(int site, double load) {
        return Math.max(0, Math.max(load - table.room(site), Math.min(load, table.least()[site] - load)));
    }

    private void move(int client, int slot) {
        taken[slotOf[client]] -= table.load()[client];
        taken[slot] += table.load()[client];
        slotOf[client] = slot;
    }

    private static boolean gains(double after, double before) {
        return after < before - 1e-9 * Math.abs(before);
    }

    private boolean shift() {
        boolean moved = false;
        for (int client = 0; client < slotOf.length; client++) {
            double load = table.load()[client];
            for (int slot = 0; slot < open.length; slot++) {
                if (slot != slotOf[client]
                        && gains(
                                cost(slot, client) + strain(slot, load),
                                cost(slotOf[client], client) - strain(slotOf[client], -load))) {
                    move(client, slot);
                    moved = true;
                }
            }
        }
        return moved;
    }

    private boolean swap() {
        boolean moved = false;
        for (int one = 0; one < slotOf.length; one++) {
            boolean wanted = slotOf.length <= FEW_CLIENTS || taken[slotOf[one]] > table.room(open[slotOf[one]]);
            for (int other = slotOf.length <= FEW_CLIENTS ? one + 1 : 0; wanted && other < slotOf.length; other++) {
                int a = slotOf[one];
                int b = slotOf[other];
                double more = table.load()[other] - table.load()[one];
                if (a != b
                        && gains(
                                cost(b, one) + cost(a, other) + strain(a, more) + strain(b, -more),
                                cost(a, one) + cost(b, other))) {
                    move(one, b);
                    move(other, a);
                    moved = true;
                }
            }
        }
        return moved;
    }

    private boolean relocate() {
        boolean moved = false;
        for (int slot = 0; slot < open.length; slot++) {
            int own = slot;
            int[] clients = IntStream.range(0, open[slot] < table.candidates() ? slotOf.length : 0)
                    .filter(client -> slotOf[client] == own)
                    .toArray();
            double least = clients.length == 0 ? 0 : total(open[slot], clients, taken[slot]);
            for (int site = 0; site < table.candidates() && clients.length > 0; site++) {
                int tried = site;
                double cost = total(site, clients, taken[slot]);
                if (gains(cost, least)
                        && Arrays.stream(open).noneMatch(used -> used == tried)
                        && (table.rules().isEmpty()
                                || new RuleUsage(table.rules(), open).breachAdded(open[slot], site) <= 0)) {
                    least = cost;
                    open[slot] = site;
                    moved = true;
                }
            }
        }
        return moved;
    }

    private double total(int site, int[] clients, double load) {
        double total = table.opening()[site] + penalty * misfit(site, load);
        for (int client : clients) {
            total += table.cost()[site][client];
        }
        return total;
    }
}
