package dev.locus.search.assign;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.LagrangianBound;
import dev.locus.search.bound.SiteChoice;
import dev.locus.search.model.Incumbent;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Fixings;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a facility holds only a few whole clients, a toll overrates it: the clients do not fill it exactly. This bound packs them, by
 * {@link KnapsackWorths} on the pairs that cost little more than the multipliers of the tolls.
 */
public final class KnapsackBound {
    private static final int FEW_CLIENTS = 20;
    private static final double MOST_PAIRS = 2e7;
    private static final double HEADROOM = 1.6;
    private static final int MOST_STEPS = 800;

    private KnapsackBound() {}

    public static boolean pays(Model model) {
        double clients = model.space().weights().positives();
        return !model.capacities().orElseThrow().isSplit()
                && clients <= (double) FEW_CLIENTS * model.most()
                && clients * model.sites().length <= MOST_PAIRS;
    }

    /** Takes a median without existing facilities, and its multipliers for a unit of each node's weight. */
    public static void raise(Model model, Column byNode, Incumbent<?> incumbent, SolveContext<?> context) {
        int[] nodes = model.demand();
        Column weights = model.space().weights();
        CapacitatedTable table = CapacitatedTable.of(
                model,
                CapacitatedTable.distances(model, context),
                (client, distance) -> weights.get(nodes[client]) * model.curve().cost(distance),
                Optional.empty());
        double[] start = Arrays.stream(nodes)
                .mapToDouble(node -> weights.get(node) * byNode.get(node))
                .toArray();
        double mean = incumbent.objective() / nodes.length;
        double away = model.curve().cost(Double.POSITIVE_INFINITY);
        double[] caps = IntStream.range(0, nodes.length)
                .mapToDouble(i -> Math.min(weights.get(nodes[i]) * away, HEADROOM * start[i] + mean / 2))
                .toArray();
        int[][] allowed = IntStream.range(0, table.sites())
                .mapToObj(site -> IntStream.range(0, nodes.length)
                        .filter(client -> table.cost()[site][client] < caps[client])
                        .toArray())
                .toArray(int[][]::new);
        Fixings none = new Fixings(table.sites());
        int[] only = IntStream.range(0, nodes.length).map(client -> -1).toArray();
        KnapsackWorths worths =
                new KnapsackWorths(table.withoutLeastLoads(), new Branch(allowed, none, start, 0), only, 0);
        System.arraycopy(caps, 0, worths.caps(), 0, caps.length);
        LagrangianBound bound = new LagrangianBound(
                worths,
                new SiteChoice(table.opening(), table.p(), table.rules()),
                none,
                start,
                new LagrangianBound.Pace(caps, 0.1, 12, 0.1, 0.02),
                context);
        for (int step = 0; step < MOST_STEPS && bound.stride() > 1e-3 && !incumbent.isDone(context); step++) {
            bound.step(incumbent);
            incumbent.proveForAll(bound.bound());
        }
    }
}
