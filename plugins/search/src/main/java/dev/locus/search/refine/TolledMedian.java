package dev.locus.search.refine;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Capacities;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.SiteGroup;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.Model;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The bound of a median under capacities. For any toll t >= 0 on a unit of load, a site of capacity Q is worth at most
 *
 * <pre>t Q + the sum of max(0, weight x (multiplier - cost) - t x load)</pre>
 *
 * <p>The best toll makes the site just full, but any is valid, so one serves a whole region. Each cell counts with the least load for a
 * unit of weight that any of its places has, which only relaxes the capacities.
 */
public final class TolledMedian implements Objective {
    /** A toll is settled once the load is within this share of the capacity. */
    private static final double SETTLED = 0.003;

    private static final int MOST_STEPS = 10;

    /** The first ceilings are this multiple of those without capacities plus the mean cost, which is about the highest toll, and later ones this multiple of the multipliers. */
    private static final double FIRST_HEADROOM = 1.7;

    private static final double LATER_HEADROOM = 1.4;

    private final Median median;
    private final double[] capacity;
    private final double[] load;
    private final double largest;

    public TolledMedian(Model model, AggregatedSpace space) {
        median = new Median(space, model.curve());
        Capacities capacities = model.capacities().orElseThrow();
        int[] nodes = space.places().node();
        load = Arrays.stream(nodes)
                .mapToDouble(capacities.loads(model.space())::get)
                .toArray();
        capacity = space.places().bySite(site -> capacities.capacity(site) * (1 + 2e-9));
        DoubleSummaryStatistics sizes = space.places().sites().stream()
                .mapToDouble(site -> capacity[site])
                .summaryStatistics();
        largest = sizes.getMin() == sizes.getMax() ? sizes.getMax() : Double.NaN;
    }

    /** Returns the load of a cell's demand. */
    double loadOf(Cluster cell) {
        return IntStream.range(cell.from(), cell.to())
                .filter(place -> space().places().weight()[place] > 0)
                .mapToDouble(place -> load[place])
                .sum();
    }

    @Override
    public AggregatedSpace space() {
        return median.space();
    }

    @Override
    public CostCurve curve() {
        return median.curve();
    }

    @Override
    public boolean maximizes() {
        return false;
    }

    /** Without the capacities, so it only guides. */
    @Override
    public double of(List<Site> sites, double[] distances) {
        return median.of(sites, distances);
    }

    @Override
    public double bound(Cells cells, double[] multipliers, double worth, double allowance) {
        return median.bound(cells, multipliers, worth, allowance);
    }

    @Override
    public double[] ceilings(Cells cells, List<Site> plan, double objective, double[] multipliers) {
        double[] plain = median.ceilings(cells, plan, objective, multipliers);
        double most = Math.min(1e300, curve().cost(Double.POSITIVE_INFINITY));
        return IntStream.range(0, plain.length)
                .mapToDouble(cell -> Math.min(
                        most,
                        multipliers.length == 0
                                ? FIRST_HEADROOM
                                        * (plain[cell]
                                                + objective / space().root().weight())
                                : Math.max(plain[cell], LATER_HEADROOM * multipliers[cell])))
                .toArray();
    }

    private double[] loadsPerWeight(Cells cells) {
        double[] weight = space().places().weight();
        return cells.stream()
                .mapToDouble(cell -> IntStream.range(cell.from(), cell.to())
                        .filter(place -> weight[place] > 0)
                        .mapToDouble(place -> Math.min(1e100, load[place] / weight[place] * (1 - 1e-15)))
                        .min()
                        .orElseThrow())
                .toArray();
    }

    private float[] loadsOf(Cells cells) {
        double[] perWeight = loadsPerWeight(cells);
        return PackedColumns.floats(IntStream.range(0, perWeight.length)
                .mapToDouble(cell -> perWeight[cell] * cells.get(cell).weight())
                .toArray());
    }

    @Override
    public Valuation.Source valuations(CoarseProblem coarse) {
        float[] loads = loadsOf(coarse.cells());
        DoubleArrayList tolls = new DoubleArrayList();
        DoubleArrayList rooms = new DoubleArrayList();
        return (columns, multipliers) -> {
            for (int site = rooms.size(); site < columns.sites(); site++) {
                rooms.add(
                        coarse.site(site).place() < 0
                                ? 0
                                : capacity[coarse.site(site).place()]);
                tolls.add(0);
            }
            return new Tolled(columns, PackedColumns.floats(multipliers), loads, rooms.buffer, tolls.buffer);
        };
    }

    /** A region takes the toll of one of its sites, if that site had the region's largest capacity. */
    @Override
    public ToDoubleFunction<Region> regionBounds(CoarseProblem coarse, double[] multipliers, double looseness) {
        Cells cells = coarse.cells();
        AggregatedSpace.TolledBounds bounds =
                space().tolledBounds(cells, multipliers, loadsPerWeight(cells), curve(), looseness);
        BiConsumer<Site, CostColumn.Builder> describe = space().sketches(cells, multipliers, curve());
        double[] whole = IntStream.range(0, cells.size())
                .mapToDouble(cell -> multipliers[cell] * cells.get(cell).weight() / coarse.unit())
                .toArray();
        float[] prices = PackedColumns.floats(whole);
        float[] loads = loadsOf(cells);
        double[] negated = Arrays.stream(capacity).map(room -> -room).toArray();

        Queue<CostColumn.Builder> idle = new ConcurrentLinkedQueue<>();
        return region -> {
            double room = Double.isNaN(largest) ? -region.least(negated) : largest;
            if (Double.isInfinite(room)) {
                return bounds.of(region, 0);
            }

            CostColumn.Builder column =
                    Objects.requireNonNullElseGet(idle.poll(), () -> new CostColumn.Builder(cells, coarse.unit()));
            describe.accept(space().siteNear(((SiteGroup) region).cluster()), column);
            double[] toll = {0};
            double unused = new Tolled(
                            coarse.packedAlone(column.build(), whole), prices, loads, new double[] {room}, toll)
                    .worth(0);
            idle.add(column);
            double perLoad = Double.isFinite(toll[0] * coarse.unit()) ? toll[0] * coarse.unit() : 0;
            return (bounds.of(region, perLoad) + perLoad * room) * (1 + ROUNDING);
        };
    }

    /** Each site keeps its toll from one valuation to the next, where Newton's method starts from it. */
    private record Tolled(PackedColumns columns, float[] multipliers, float[] loads, double[] rooms, double[] tolls)
            implements Valuation {
        @Override
        public double worth(int site) {
            double below = 0;
            double above = Double.POSITIVE_INFINITY;
            float[] sums = new float[3];
            for (int step = 0; ; step++) {
                double toll = tolls[site];
                addUp(site, (float) toll, sums);
                double excess = sums[1] - rooms[site];
                if (step == MOST_STEPS || (toll == 0 ? excess <= 0 : Math.abs(excess) <= SETTLED * rooms[site])) {
                    return sums[0] + (toll > 0 ? toll * rooms[site] : 0);
                }
                below = excess > 0 ? toll : below;
                above = excess > 0 ? above : toll;
                // The mean gain for a unit of load sets the scale where no entry is at the margin.
                double stride = sums[1] > 0 ? sums[0] / sums[1] : toll;
                double next =
                        toll + Math.max(-stride - toll / 2, Math.min(stride, excess / (Double.MIN_NORMAL + sums[2])));
                tolls[site] = next > below && next < above
                        ? next
                        : below == 0 && next <= 0 && step < 2 ? 0 : (below + Math.min(above, toll + stride)) / 2;
            }
        }

        /** Writes the gain, the load, and how fast the load falls as the toll rises. */
        private void addUp(int site, float toll, float[] sums) {
            float gain = 0;
            float taken = 0;
            float fall = 0;
            boolean free = columns.low.length == 0;
            for (int at = columns.start[site], end = columns.start[site + 1]; at < end; at++) {
                float own = loads[columns.cell[at]];
                float above = multipliers[columns.cell[at]] - toll * own - (free ? 0 : columns.low[at]);
                float all = PackedColumns.twicePositive(above);
                if (free) {
                    gain += columns.density[at] * all;
                    taken += all > 0 ? columns.density[at] * own / 2 : 0;
                    continue;
                }
                float beyond = PackedColumns.twicePositive(above - columns.width[at]);
                float part = columns.density[at] * (all - beyond);
                gain += part * (all + beyond);
                taken += part * own;
                fall += columns.density[at] * own * own * (all / (all + 1e-30f) - beyond / (beyond + 1e-30f));
            }
            sums[0] = gain / 2;
            sums[1] = 2 * taken;
            sums[2] = 4 * fall;
        }

        private double above(int site, int at) {
            return multipliers[columns.cell[at]] - tolls[site] * loads[columns.cell[at]] - columns.cost(at);
        }

        @Override
        public void addServed(int site, double times, float[] served) {
            float toll = (float) tolls[site];
            for (int at = columns.start[site], end = columns.start[site + 1]; at < end; at++) {
                int cell = columns.cell[at];
                float above = multipliers[cell] - toll * loads[cell];
                served[cell] += (float) times
                        * columns.density[at]
                        * (columns.low.length == 0
                                ? (above > 0 ? 1 : 0)
                                : 2
                                        * (PackedColumns.twicePositive(above - columns.low[at])
                                                - PackedColumns.twicePositive(
                                                        above - columns.low[at] - columns.width[at])));
            }
        }

        /** A cell that the site serves has no more use for its toll either. */
        @Override
        public void take(int site) {
            for (int at = columns.start[site]; at < columns.start[site + 1]; at++) {
                if (above(site, at) > 0) {
                    multipliers[columns.cell[at]] -=
                            (float) (columns.share(at) * (multipliers[columns.cell[at]] - columns.cost(at)));
                }
            }
        }
    }
}
