package dev.locus.search.local;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.rule.RuleUsage;
import dev.locus.search.rule.Rules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Simulated annealing for facilities with capacities. Each client is wholly at one facility, and load beyond a capacity or short of a
 * least load costs a penalty. A move swaps one site and lets the clients nearby settle, by shifts and by chains of two; if it then loses
 * more than the temperature allows, all is undone.
 */
public final class CapacitatedSwaps {
    /** A client that wants a full facility tries to push out one of this many members, those that leave most cheaply. */
    private static final int LEAVERS = 8;

    /** A move is judged after this many facilities have settled. */
    private static final int MOST_SETTLED = 40;

    /** One move in this many closes a facility anywhere rather than one nearby. */
    private static final int FAR_MOVES = 5;

    /** A soft penalty lets facilities move between towns, and a stiff one then makes the loads fit. */
    private static final double FIRST_STIFFNESS = 3;

    private static final double LAST_STIFFNESS = 40;

    /** The last temperature and the last penalty, as multiples of the first. */
    private static final double COOLING = 0.07;

    private static final double PENALTY_GROWTH = 10;

    /** The last passes take only moves that gain. */
    private static final int QUENCHING_PASSES = 2;

    private static final double LEAST_GAIN = 1e-7;

    private final SwapCosts costs;
    private final Sizes sizes;
    private final double[] load;
    private final int most;
    private final SolveContext<?> context;
    private final RuleUsage usage;
    private final List<Facility> open = new ArrayList<>();
    private final BitSet isOpen = new BitSet();

    /** Takes the clients that have no facility. */
    private final Facility nobody =
            new Facility(RuleUsage.NONE, new int[0], new double[0], Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** Each client's open facilities and its costs there. */
    private final Facility[][] options;

    private final double[][] optionCosts;
    private final int[] optionCount;
    private final Facility[] at;
    private final double[] paid;
    private final int[] listed;
    private final double[] listedCosts;
    private final Queue<Facility> unsettled = new ArrayDeque<>();
    private final List<Shift> journal = new ArrayList<>();
    private final int[] leavers = new int[LEAVERS];
    private final double[] leaverCosts = new double[LEAVERS];

    /** The penalty for a unit of misfit, which is a typical facility's load, and that for its square. */
    private double penalty;

    private double stiffness = FIRST_STIFFNESS;

    private double change;

    /**
     * What fits.
     *
     * @param load by client, in units of a typical facility's load, as the next two
     * @param away what each client pays without a facility
     * @param penalty the first penalty for a unit of misfit
     */
    public record Sizes(
            double[] load, IntToDoubleFunction capacity, IntToDoubleFunction least, double[] away, double penalty) {}

    private static final class Facility {
        final int site;
        final int[] clients;
        final double[] costs;
        final double capacity;
        final double least;
        double taken;
        boolean closed;
        boolean waiting;

        Facility(int site, int[] clients, double[] costs, double capacity, double least) {
            this.site = site;
            this.clients = clients;
            this.costs = costs;
            this.capacity = capacity;
            this.least = least;
        }
    }

    /** Where a client was, and what it paid there. */
    private record Shift(int client, Facility from, double paid) {}

    /** Starts from sites that keep the rules. */
    public CapacitatedSwaps(SwapCosts costs, Sizes sizes, Rules rules, int most, int[] start, SolveContext<?> context) {
        this.costs = costs;
        this.sizes = sizes;
        this.most = most;
        this.context = context;
        load = sizes.load();
        penalty = sizes.penalty();
        usage = new RuleUsage(rules, start);
        options = new Facility[load.length][4];
        optionCosts = new double[load.length][4];
        optionCount = new int[load.length];
        at = new Facility[load.length];
        Arrays.fill(at, nobody);
        paid = sizes.away().clone();
        listed = new int[load.length];
        listedCosts = new double[load.length];
        for (int site : start) {
            Facility facility = facilityAt(site, costs.listBelow(site, costs.fallback(), listed, listedCosts));
            list(facility);
            open.add(facility);
            isOpen.set(site);
        }
        for (int client = 0; client < load.length; client++) {
            for (int k = 0; k < optionCount[client]; k++) {
                if (optionCosts[client][k] < paid[client]) {
                    shift(client, options[client][k], optionCosts[client][k]);
                }
            }
        }
        settleAll();
    }

    /** Tries each of some sites a number of times, while the temperature falls and the penalty rises. */
    public void anneal(int sites, int passes, double firstTemperature, SplittableRandom random) {
        for (int pass = 0; pass < passes + QUENCHING_PASSES && !context.shouldStop(); pass++) {
            double progress = Math.min(1, (pass + 1.0) / (passes + 1));
            double temperature = pass < passes ? firstTemperature * Math.pow(COOLING, progress) : 0;
            penalty = sizes.penalty() * Math.pow(PENALTY_GROWTH, progress);
            stiffness = FIRST_STIFFNESS * Math.pow(LAST_STIFFNESS / FIRST_STIFFNESS, progress);
            settleAll();
            for (int site = 0; site < sites && !context.shouldStop(); site++) {
                if (!isOpen.get(site)) {
                    tryOpening(site, temperature * random.nextExponential(), random);
                }
            }
            for (Facility facility : List.copyOf(open)) {
                if ((facility.least > 0 || costs.openingCost(facility.site) > 0)
                        && usage.breachAdded(facility.site, RuleUsage.NONE) <= 0) {
                    swap(facility, nobody, temperature * random.nextExponential(), stiffness);
                }
            }
        }
    }
    /** Raises the penalty until every load fits, and returns whether it does. */
    public boolean makeFit() {
        for (int stage = 0; stage < 8 && !fits(); stage++) {
            penalty = 4 * penalty + 1;
            settleAll();
        }
        return fits();
    }

    private boolean fits() {
        return open.stream().allMatch(facility -> misfit(facility, facility.taken) < 1e-11);
    }

    public int[] sites() {
        return isOpen.stream().toArray();
    }

    /** Returns a client's site, or -1. */
    public int siteOf(int client) {
        return at[client].site;
    }

    /** Returns what the plan costs, penalties included. */
    public double cost() {
        return Arrays.stream(paid).sum()
                + open.stream()
                        .mapToDouble(facility -> costs.openingCost(facility.site) + strain(facility, facility.taken))
                        .sum();
    }

    private Facility facilityAt(int site, int count) {
        return new Facility(
                site,
                Arrays.copyOf(listed, count),
                Arrays.copyOf(listedCosts, count),
                sizes.capacity().applyAsDouble(site),
                sizes.least().applyAsDouble(site));
    }

    private void tryOpening(int site, double tolerated, SplittableRandom random) {
        int count = costs.listBelow(site, costs.fallback(), listed, listedCosts);
        Facility host = count == 0 ? nobody : hostOf(count);
        Facility closed = nobody;
        if (!open.isEmpty() && (open.size() >= most || random.nextBoolean())) {
            closed = host == nobody || random.nextInt(host.taken > 1.03 * host.capacity ? 2 : FAR_MOVES) == 0
                    ? leastLoaded(random)
                    : host;
        }
        if ((closed != nobody || open.size() < most)
                && usage.breachAdded(closed.site, site) <= 0
                && hope(closed, site, count, closed == host ? tollOf(host) : 0) > -tolerated) {
            swap(closed, facilityAt(site, count), tolerated, closed == host ? 1 : stiffness);
        }
    }

    private Facility leastLoaded(SplittableRandom random) {
        Facility one = open.get(random.nextInt(open.size()));
        Facility other = open.get(random.nextInt(open.size()));
        return one.taken < other.taken ? one : other;
    }

    /** What one more unit of load adds to the square of a misfit. Where loads must fit exactly, a misfit is too passing to count. */
    private double tollOf(Facility facility) {
        return penalty == 0 && facility.taken > facility.capacity
                ? 2 * stiffness * (facility.taken - facility.capacity)
                : 0;
    }

    /** The facility of the listed client that is nearest to the site. */
    private Facility hostOf(int count) {
        int nearest = 0;
        double[] ceilings = costs.fallback();
        for (int k = 1; k < count; k++) {
            nearest = listedCosts[k] * ceilings[listed[nearest]] < listedCosts[nearest] * ceilings[listed[k]]
                    ? k
                    : nearest;
        }
        return at[listed[nearest]];
    }

    /** About the most that a swap can gain: what it would if there were room everywhere at the present tolls. */
    private double hope(Facility closed, int site, int count, double toll) {
        double gain = toll * closed.taken - costs.openingCost(site);
        if (closed != nobody) {
            gain += costs.openingCost(closed.site) + (toll > 0 ? 0 : strain(closed, closed.taken));
        }
        for (int client : closed.clients) {
            gain += at[client] == closed ? paid[client] - elsewhere(client) : 0;
        }
        for (int k = 0; k < count; k++) {
            int client = listed[k];
            double now = at[client] == closed && closed != nobody
                    ? elsewhere(client)
                    : paid[client] + tollOf(at[client]) * load[client];
            double less = now - listedCosts[k] - toll * load[client];
            gain += less > 0 ? less : 0;
        }
        return gain;
    }

    /** What a client would pay at its cheapest other facility, with the toll. */
    private double elsewhere(int client) {
        double least = sizes.away()[client];
        for (int k = 0; k < optionCount[client]; k++) {
            double own = optionCosts[client][k] + tollOf(options[client][k]) * load[client];
            least = options[client][k] != at[client] && own < least ? own : least;
        }
        return least;
    }

    /** Gives up early unless the loss falls fast from the start, where it may be up to some amount. */
    private void swap(Facility closed, Facility opened, double tolerated, double patience) {
        journal.clear();
        change = (opened == nobody ? 0 : costs.openingCost(opened.site) + strain(opened, 0))
                - (closed == nobody ? 0 : costs.openingCost(closed.site) + strain(closed, closed.taken));
        closed.closed = closed != nobody;
        list(opened);
        for (int k = 0; k < opened.clients.length; k++) {
            int client = opened.clients[k];
            if (at[client] == closed
                    && opened.costs[k] < paid[client]
                    && load[client] + opened.taken <= opened.capacity) {
                shift(client, opened, opened.costs[k]);
            }
        }
        for (int client : closed.clients) {
            if (at[client] == closed) {
                shiftToBest(client, Double.POSITIVE_INFINITY);
            }
        }
        unsettle(opened);
        // Most of what settling regains, it regains at once.
        for (int settled = 0; !unsettled.isEmpty(); settled++) {
            Facility next = unsettled.remove();
            next.waiting = false;
            if (settled < MOST_SETTLED && change - tolerated < 1.5 * patience / (1.0 + settled * settled)) {
                settle(next);
            }
        }
        boolean accepted = change < tolerated;
        for (int k = journal.size() - 1; k >= 0 && !accepted; k--) {
            put(journal.get(k).client(), journal.get(k).from(), journal.get(k).paid());
        }
        closed.closed = false;
        unlist(accepted ? closed : opened);
        if (accepted) {
            record(closed, -1);
            record(opened, 1);
        }
    }

    private void record(Facility facility, int sign) {
        if (facility != nobody) {
            usage.change(facility.site, sign);
            isOpen.set(facility.site, sign > 0);
            boolean unused = sign > 0 ? open.add(facility) : open.remove(facility);
        }
    }

    private void list(Facility facility) {
        for (int k = 0; k < facility.clients.length; k++) {
            int client = facility.clients[k];
            if (optionCount[client] == options[client].length) {
                options[client] = Arrays.copyOf(options[client], 2 * optionCount[client]);
                optionCosts[client] = Arrays.copyOf(optionCosts[client], 2 * optionCount[client]);
            }
            options[client][optionCount[client]] = facility;
            optionCosts[client][optionCount[client]++] = facility.costs[k];
        }
    }

    private void unlist(Facility facility) {
        for (int client : facility.clients) {
            int last = --optionCount[client];
            int k = last;
            while (options[client][k] != facility) {
                k--;
            }
            options[client][k] = options[client][last];
            optionCosts[client][k] = optionCosts[client][last];
        }
    }

    private static double misfit(Facility facility, double taken) {
        return taken > facility.capacity
                ? taken - facility.capacity
                : taken < facility.least ? facility.least - taken : 0;
    }

    private double strain(Facility facility, double taken) {
        double misfit = misfit(facility, taken);

        return facility.closed ? 0 : misfit * (penalty + stiffness * misfit);
    }

    private double strainAdded(Facility facility, double more) {
        return strain(facility, facility.taken + more) - strain(facility, facility.taken);
    }

    private void put(int client, Facility to, double cost) {
        at[client].taken -= load[client];
        to.taken += load[client];
        at[client] = to;
        paid[client] = cost;
    }

    private void shift(int client, Facility to, double cost) {
        change += cost - paid[client] + strainAdded(at[client], -load[client]) + strainAdded(to, load[client]);
        journal.add(new Shift(client, at[client], paid[client]));
        unsettle(at[client]);
        unsettle(to);
        put(client, to, cost);
    }

    private void unsettle(Facility facility) {
        if (!facility.waiting && !facility.closed && facility != nobody) {
            facility.waiting = true;
            unsettled.add(facility);
        }
    }

    /** Moves a client to its best other place, if that costs less than an amount with its penalty. */
    private void shiftToBest(int client, double limit) {
        Facility best = nobody;
        double cost = sizes.away()[client];
        double least = cost;
        for (int k = 0; k < optionCount[client]; k++) {
            Facility option = options[client][k];
            if (option != at[client] && !option.closed && (option.least > 0 || optionCosts[client][k] < least)) {
                double own = optionCosts[client][k] + strainAdded(option, load[client]);
                if (own < least) {
                    least = own;
                    best = option;
                    cost = optionCosts[client][k];
                }
            }
        }
        if (least < limit) {
            shift(client, best, cost);
        }
    }

    private void settleAll() {
        open.forEach(this::unsettle);
        for (int settled = 0; !unsettled.isEmpty(); settled++) {
            Facility next = unsettled.remove();
            next.waiting = false;
            journal.clear();
            if (settled < 100 * open.size() && !context.shouldStop()) {
                settle(next);
            }
        }
    }

    /** Lets each member leave that gains by it, and each other client join, if need be in place of a member. */
    private void settle(Facility facility) {
        int known = -1;
        for (int k = 0; k < facility.clients.length; k++) {
            int client = facility.clients[k];
            double here = paid[client] - strainAdded(at[client], -load[client]) - LEAST_GAIN;
            if (at[client] == facility) {
                shiftToBest(client, here);
            } else if (facility.costs[k] + strainAdded(facility, load[client]) < here) {
                shift(client, facility, facility.costs[k]);
            } else if (facility.costs[k] + tollOf(facility) * load[client] < here) {
                known = known < 0 ? findLeavers(facility) : known;
                replace(facility, client, facility.costs[k], known);
            }
        }
    }

    /** Lists the members that pay least more elsewhere for their load, and returns how many. */
    private int findLeavers(Facility facility) {
        int count = 0;
        for (int client : facility.clients) {
            double more = at[client] == facility && load[client] > 0
                    ? (elsewhere(client) - paid[client]) / load[client]
                    : Double.POSITIVE_INFINITY;
            if (count < LEAVERS ? more < Double.POSITIVE_INFINITY : more < leaverCosts[LEAVERS - 1]) {
                int k = count < LEAVERS ? count++ : LEAVERS - 1;
                for (; k > 0 && leaverCosts[k - 1] > more; k--) {
                    leavers[k] = leavers[k - 1];
                    leaverCosts[k] = leaverCosts[k - 1];
                }
                leavers[k] = client;
                leaverCosts[k] = more;
            }
        }
        return count;
    }

    /** Makes the best chain in which a client joins a facility and one of the leavers goes elsewhere, if it gains. */
    private void replace(Facility facility, int client, double cost, int count) {
        Facility home = at[client];
        double freed = strainAdded(home, -load[client]);
        double least = -LEAST_GAIN;
        int leaver = -1;
        int option = -1;
        for (int k = 0; k < count; k++) {
            int member = leavers[k];
            double joined = cost - paid[client] - paid[member] + strainAdded(facility, load[client] - load[member]);
            for (int o = 0; at[member] == facility && o < optionCount[member]; o++) {
                Facility to = options[member][o];
                double total = joined + optionCosts[member][o];
                if (total + freed < least && to != facility && !to.closed) {
                    total += to == home
                            ? strainAdded(home, load[member] - load[client])
                            : freed + strainAdded(to, load[member]);
                    if (total < least) {
                        least = total;
                        leaver = member;
                        option = o;
                    }
                }
            }
        }
        if (leaver >= 0) {
            shift(client, facility, cost);
            shift(leaver, options[leaver][option], optionCosts[leaver][option]);
        }
    }
}
