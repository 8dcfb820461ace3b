package dev.locus.discrete;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Covers every row with few columns: reductions, local search, a Lagrangian proof where that is quick, and otherwise a MIP. */
final class SetCover {
    private static final int QUICK_SWAPS = 2000;
    private static final int PATIENT_SWAPS = 60_000;

    private final IntArrayList forced = new IntArrayList();
    private final Coverage core;
    private final RowWeighting search;
    private final Effort effort;
    private final SolveContext<?> context;

    /** Every row must have a column. */
    SetCover(Coverage given, Effort effort, SolveContext<?> context) {
        this.effort = effort;
        this.context = context;
        Coverage reduced = given;
        for (int before = -1; before != reduced.clients() + reduced.sites(); ) {
            before = reduced.clients() + reduced.sites();
            reduced = withoutForced(reduced.withoutDominatedColumns(context).withoutImpliedRows(context));
        }
        core = reduced;
        search = new RowWeighting(core);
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
    int[] bestAttempt(int most) {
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
    record Finding(Optional<int[]> cover, boolean gaveUp) {
        static final Finding NONE = new Finding(Optional.empty(), false);
        static final Finding OPEN = new Finding(Optional.empty(), true);
    }

    private Finding found(int[] columns) {
        return new Finding(Optional.of(withForced(columns)), false);
    }

    /** Returns at most this many sites that cover every row, or nothing if there are none. */
    Optional<int[]> within(int most) {
        return find(most, true).cover();
    }

    /** Looks for at most this many sites that cover every row. Unless it must settle that, it stops short of a long proof. */
    Finding find(int most, boolean settle) {
        int size = most - forced.size();
        if (size < packing()) {
            return Finding.NONE;
        }
        if (search.find(size, Math.min(PATIENT_SWAPS, QUICK_SWAPS + 20 * core.clients()), context)) {
            return found(search.chosen());
        }
        Incumbent uncovered =
                new Incumbent(core, search.chosen(), Double.POSITIVE_INFINITY, (sites, cost, bound) -> {});
        uncovered.cutOffAt(1);
        MedianSearch proof = new MedianSearch(core, size, uncovered, context);
        proof.start();
        if (!proof.search(effort.beforeMip() / 10)) {
            if (search.find(size, PATIENT_SWAPS, context)) {
                return found(search.chosen());
            }
            if (!settle) {
                return Finding.OPEN;
            }
            if (effort.mayUseMip()) {
                Mip.Outcome outcome = byMip(size, new int[0]);
                if (outcome.chosen().isPresent() || outcome.bound() > size) {
                    return outcome.chosen().map(this::found).orElse(Finding.NONE);
                }
            }
            proof.search(Long.MAX_VALUE);
        }
        return uncovered.cost() == 0 ? found(uncovered.sites()) : Finding.NONE;
    }

    /** Returns the fewest sites that cover every row, telling the listener of each cover and bound on the way. */
    int[] fewest(Incumbent.Listener listener) {
        int least = packing();
        search.find(core.sites(), 0, context);
        int[] best = search.chosen();
        for (int swaps : new int[] {QUICK_SWAPS, PATIENT_SWAPS}) {
            listener.improved(withForced(best), forced.size() + best.length, forced.size() + least);
            while (best.length > least
                    && search.find(best.length - 1, Math.min(swaps, 100 * core.clients()), context)) {
                best = search.chosen();
                listener.improved(withForced(best), forced.size() + best.length, forced.size() + least);
            }
        }
        if (best.length > least && core.clients() > effort.smallCover() && effort.mayUseMip()) {
            Mip.Outcome outcome = byMip(best.length, best);
            best = outcome.chosen().orElse(best);
            least = (int) Math.max(least, Math.min(best.length, Math.ceil(outcome.bound() - 1e-6)));
            listener.improved(withForced(best), forced.size() + best.length, forced.size() + least);
        }
        int[] sites = withForced(best);
        while (sites.length > forced.size() + least) {
            Optional<int[]> fewer = within(sites.length - 1);
            if (fewer.isEmpty()) {
                break;
            }
            sites = fewer.get();
        }
        return sites;
    }

    private Mip.Outcome byMip(int most, int[] hint) {
        try (Mip mip = new Mip(core.sites(), 1)) {
            mip.limitCount(most);
            core.rows().forEach(row -> mip.requireOneOf(row.stream().toArray()));
            return mip.minimise(hint, context);
        }
    }
}
