package dev.locus.search.exact;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.cover.CoverRace;
import dev.locus.search.cover.Coverage;
import dev.locus.search.cover.FewestColumns;
import dev.locus.search.cover.RowWeighting;
import dev.locus.search.cover.SetSystem;
import dev.locus.search.mip.Effort;
import dev.locus.search.mip.Mip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Covers every row with few columns: reductions, local search beside the linear programme's bound, and last a MIP. */
public final class SetCover {
    /** A first search takes this many steps for each pair of a column and a row that it covers. */
    private static final int QUICK = 100;

    /** The search for ever smaller covers ends after a turn of this many steps for each pair that gained nothing. */
    private static final int PATIENT = 20_000;

    /** For a cover of up to this many columns, branching on pairs of rows beats the MIP, and gets a multiple of the usual steps. */
    public static final int FEW_COLUMNS = 64;

    private static final int FEW_COLUMNS_PATIENCE = 100;

    /** As many turns as it takes. */
    public static final int SETTLE = Integer.MAX_VALUE;

    private final IntArrayList forced = new IntArrayList();
    private final Coverage core;
    private final SetSystem system;
    private final RowWeighting search;
    private final Effort effort;
    private final SolveContext<?> context;

    /** Every row must have a column. */
    public SetCover(Coverage given, Effort effort, SolveContext<?> context) {
        this.effort = effort;
        this.context = context;
        Coverage reduced = given;
        for (int before = -1; before != reduced.clients() + reduced.sites(); ) {
            before = reduced.clients() + reduced.sites();
            reduced = withoutForced(reduced.withoutDominatedColumns(context).withoutImpliedRows(context));
        }
        core = reduced;
        system = SetSystem.ofColumns(
                core.columns().stream().map(rows -> rows.stream().toArray()).toArray(int[][]::new), core.clients());
        search = new RowWeighting(system);
    }

    /** A row with one column forces it. Once implied rows are gone, that column has no other row. */
    private Coverage withoutForced(Coverage coverage) {
        List<BitSet> open = new ArrayList<>();
        for (BitSet row : coverage.rows()) {
            if (row.cardinality() == 1) {
                forced.add(coverage.siteOf()[row.nextSetBit(0)]);
            } else {
                open.add(row);
            }
        }
        return coverage.ofRows(open, Arrays.copyOf(coverage.weights(), open.size()));
    }

    private int[] withForced(int[] columns) {
        return IntStream.concat(Arrays.stream(forced.toArray()), Arrays.stream(core.sitesOf(columns)))
                .toArray();
    }

    /** At most this many sites, which cover as much as the search has managed. */
    public int[] bestAttempt(int most) {
        return Arrays.stream(withForced(search.chosen())).limit(most).toArray();
    }

    /** Rows that share no column each need their own. */
    private int packing() {
        BitSet used = new BitSet();
        int count = 0;
        for (BitSet row : core.rows().stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .toList()) {
            if (!row.intersects(used)) {
                used.or(row);
                count++;
            }
        }
        return count;
    }

    /** A cover, or none; and in that case whether there is none or the search gave up. */
    public record Finding(Optional<int[]> cover, boolean gaveUp) {
        static final Finding NONE = new Finding(Optional.empty(), false);
        static final Finding OPEN = new Finding(Optional.empty(), true);
    }

    private Finding found(int[] columns) {
        return new Finding(Optional.of(withForced(columns)), false);
    }

    /** Returns at most this many sites that cover every row, or nothing if there are none. */
    public Optional<int[]> within(int most) {
        return find(most, SETTLE).cover();
    }

    /** Looks for at most this many sites that cover every row, for a number of short turns or until that is {@link #SETTLE}d. */
    public Finding find(int most, int turns) {
        boolean settle = turns == SETTLE;
        int size = most - forced.size();
        if (size < packing()) {
            return Finding.NONE;
        }
        if (search.find(size, quickSteps(), context)) {
            return found(search.chosen());
        }
        CoverRace race = new CoverRace(system, size, search.chosen(), search.weights(), context);
        Optional<int[]> cover = effort.beforeMip() == 0
                ? Optional.empty()
                : race.run(
                        settle
                                ? effort.beforeMip() * (size <= FEW_COLUMNS ? FEW_COLUMNS_PATIENCE : 1)
                                : effort.beforeMip() / 10 * turns,
                        context);
        if (cover.isEmpty() && race.fewest() <= size) {
            if (!settle) {
                return Finding.OPEN;
            }
            if (effort.mayUseMip()) {
                Mip.Outcome outcome = byMip(size, new int[0]);
                if (outcome.chosen(core.sites()).isPresent() || outcome.wholeBound() > size) {
                    return outcome.chosen(core.sites()).map(this::found).orElse(Finding.NONE);
                }
            }
            cover = race.run(Long.MAX_VALUE, context);
        }
        return cover.map(this::found).orElse(Finding.NONE);
    }

    private long quickSteps() {
        return Math.min(effort.beforeMip(), 50_000 + QUICK * system.entries());
    }

    /** Returns the fewest sites that cover every row, telling the listener of each cover and bound on the way. */
    public int[] fewest(FewestColumns.Listener listener) {
        FewestColumns range = new FewestColumns(
                system,
                search,
                packing(),
                (cover, least) -> listener.improved(withForced(cover), forced.size() + least),
                context);
        // The wider the gap, the less a MIP would do.
        range.narrow(gap -> Math.min(effort.beforeMip(), PATIENT * system.entries()) * Math.max(1, gap / 2.0), context);
        if (range.isOpen() && core.clients() > effort.smallCover() && effort.mayUseMip()) {
            Mip.Outcome outcome = byMip(range.best().length, range.best());
            range.update(outcome.chosen(core.sites()).orElse(range.best()), outcome.wholeBound());
        }
        int[] sites = withForced(range.best());
        while (sites.length > forced.size() + range.least()) {
            Optional<int[]> fewer = within(sites.length - 1);
            if (fewer.isEmpty()) {
                break;
            }
            sites = fewer.get();
            listener.improved(sites, forced.size() + range.least());
        }
        return sites;
    }

    private Mip.Outcome byMip(int most, int[] hint) {
        Mip mip = new Mip(core.sites(), 1);
        mip.limitCount(most);
        IntStream.range(0, system.rows())
                .forEach(row -> mip.require(system.columnsOf(row), 1, Double.POSITIVE_INFINITY));
        return mip.minimise(hint, effort, context);
    }
}
