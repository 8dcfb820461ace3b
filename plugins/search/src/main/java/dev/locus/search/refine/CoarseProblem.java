package dev.locus.search.refine;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Site;
import dev.locus.search.local.PackedCosts;
import dev.locus.search.local.SwapCosts;
import dev.locus.search.model.CostCurve;
import dev.locus.search.rule.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cells as clients, and a growing list of sites with their {@link CostColumn}s. A cell that no site serves for less pays its
 * ceiling. Costs are in units of one facility's share of the objective. Under opening costs or rules the first site is {@link Site#NONE}, which any number of facilities may take.
 */
public final class CoarseProblem implements SwapCosts {
    /** The least gain of a move that is not rounding. */
    static final double LEAST_GAIN = 1e-6;

    private static final int SITES_PER_TASK = 32;

    private final Valuation.Source valuations;
    private final Cells cells;
    private final Places places;
    private final double unit;
    private final double[] ceilings;
    private final PackedColumns existing;
    private final BiConsumer<Site, CostColumn.Builder> describe;
    private final SolveContext<?> context;
    private final Map<Site, Integer> numbers = new HashMap<>();
    private final List<Site> sites = new ArrayList<>();
    private final List<CostColumn> columns = new ArrayList<>();
    private final DoubleArrayList openingCosts = new DoubleArrayList();
    private final double[] fallback;
    private final boolean fewer;
    private Rules allRules;
    private Rules rules = Rules.none(0);
    private long entries;

    /** The ceilings are for a unit of weight. */
    CoarseProblem(
            Objective objective,
            Cells cells,
            double[] ceilings,
            int p,
            double unit,
            Rules allRules,
            boolean willHaveRules,
            SolveContext<?> context) {
        fewer = willHaveRules
                || !allRules.isEmpty()
                || objective.space().places().openingCosts().isPresent();

        CostCurve curve = objective.curve();
        this.allRules = allRules;
        this.cells = cells;
        this.unit = unit;
        this.context = context;
        this.ceilings = new double[cells.size()];
        Arrays.setAll(this.ceilings, cell -> ceilings[cell] * cells.get(cell).weight() / unit);
        describe = objective.columns(cells, ceilings, p);
        CostColumn.Builder today = new CostColumn.Builder(cells, unit);
        places = objective.space().places();
        for (int cell = 0; cell < cells.size() && !curve.isStep(); cell++) {
            for (int i = cells.get(cell).from(); i < cells.get(cell).to(); i++) {
                double cost = Math.max(0, curve.cost(places.served()[i]) - cells.offset(i));
                if (cost < ceilings[cell]) {
                    today.add(cell, places.weight()[i], cost, 0);
                }
            }
        }
        CostColumn served = today.build();
        existing = new PackedColumns(List.of(served), this.ceilings, context);
        fallback = this.ceilings.clone();
        for (int k = 0; k < served.cells().length; k++) {
            fallback[served.cells()[k]] = served.blend(k, fallback[served.cells()[k]]);
        }
        valuations = objective.valuations(this);
        if (mayOpenFewer()) {
            add(Stream.of(Site.NONE));
        }
    }

    /** Adds those sites that are new, and returns how many they are. */
    int add(Stream<Site> offered) {
        List<Site> fresh =
                offered.distinct().filter(site -> !numbers.containsKey(site)).toList();
        CostColumn[] described = new CostColumn[fresh.size()];
        int perTask = Math.max(SITES_PER_TASK, fresh.size() / 64);
        context.parallel((fresh.size() + perTask - 1) / perTask, task -> {
            CostColumn.Builder builder = new CostColumn.Builder(cells, unit);
            for (int k = task * perTask; k < Math.min(fresh.size(), (task + 1) * perTask); k++) {
                context.checkpoint();
                if (!fresh.get(k).equals(Site.NONE)) {
                    describe.accept(fresh.get(k), builder);
                }
                described[k] = builder.build();
            }
        });
        for (int k = 0; k < described.length; k++) {
            numbers.put(fresh.get(k), sites.size());
            sites.add(fresh.get(k));
            columns.add(described[k]);
            openingCosts.add(places.openingCost(fresh.get(k)) / unit);
            entries += described[k].cells().length;
        }
        keep(allRules);
        return described.length;
    }

    /** Takes the rules on all places, which may have grown. */
    void keep(Rules all) {
        allRules = all;
        rules = all.on(sites.stream().mapToInt(Site::place).toArray());
    }

    Cells cells() {
        return cells;
    }

    double unit() {
        return unit;
    }

    double[] ceilings() {
        return ceilings;
    }

    /** Returns the entries of all sites that can count under multipliers of up to some caps. */
    PackedColumns packed(double[] caps) {
        return new PackedColumns(columns, caps, context);
    }

    PackedColumns packedAlone(CostColumn column, double[] caps) {
        return new PackedColumns(List.of(column), caps, context);
    }

    /** Returns what those are worth under multipliers, which it keeps. */
    Valuation valuation(PackedColumns packed, double[] multipliers) {
        return valuations.of(packed, multipliers);
    }

    /** What the existing facilities charge. */
    PackedColumns existing() {
        return existing;
    }

    int sites() {
        return sites.size();
    }

    Site site(int number) {
        return sites.get(number);
    }

    int numberOf(Site site) {
        return requireNonNull(numbers.get(site));
    }

    CostColumn column(int site) {
        return columns.get(site);
    }

    long entries() {
        return entries;
    }

    @Override
    public double openingCost(int site) {
        return openingCosts.get(site);
    }

    /** Whether a best plan may have fewer facilities than it is allowed. */
    boolean mayOpenFewer() {
        return fewer;
    }

    /** The rules on all places. */
    Rules allRules() {
        return allRules;
    }

    /** The rules on the sites that are listed now. */
    Rules rules() {
        return rules;
    }

    /** Returns some sites, each once, with those that are near each other on the map mostly near each other in the list. */
    int[] inMapOrder(IntStream some) {
        int[] distinct = some.distinct().toArray();
        double[] keys = Arrays.stream(distinct)
                .mapToDouble(
                        site -> sites.get(site).place() >= 0 ? sites.get(site).place() : site)
                .toArray();
        return Arrays.stream(Column.wrap(keys).ascendingOrder())
                .map(k -> distinct[k])
                .toArray();
    }

    /** The numbers of all sites but {@link Site#NONE}. */
    int[] realSites() {
        return IntStream.range(mayOpenFewer() ? 1 : 0, sites()).toArray();
    }

    @Override
    public double[] fallback() {
        return fallback;
    }

    @Override
    public int listBelow(int site, double[] below, int[] clients, double[] costs) {
        CostColumn column = columns.get(site);
        int count = 0;
        for (int k = 0; k < column.cells().length; k++) {
            double cost = column.blend(k, fallback[column.cells()[k]]);
            if (cost < below[column.cells()[k]]) {
                clients[count] = column.cells()[k];
                costs[count++] = cost;
            }
        }
        return count;
    }

    /** Returns some of the sites, numbered as listed, as local search reads them fastest. */
    PackedCosts costsOf(int[] some) {
        return new PackedCosts(this, some, fallback, 1, context);
    }
}
