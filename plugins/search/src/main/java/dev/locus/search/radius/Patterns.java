package dev.locus.search.radius;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.Ball;
import dev.locus.search.aggregate.Region;
import dev.locus.search.cover.SetSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds, among all sites, a few that stand for the rest: whatever watched demand a site covers, one of them covers too.
 *
 * <p>A region is passed over as soon as a site that is known covers all that any of its sites might. Between the places, a region
 * that is small enough stands for itself, as if one site covered all that.
 */
final class Patterns {
    /** Between the places, balls that nearly touch along a face take any number of regions to tell apart. */
    private static final long MOST_REGIONS_PER_BALL = 4000;

    private final List<Ball> balls;
    private final double fineness;
    private final SolveContext<?> context;
    private final int[] rows;

    /** For each row of the district, the patterns that have it, 64 to a word. */
    private final long[][] holders;

    private final List<Pattern> found = new ArrayList<>();
    private final IntArrayList certain = new IntArrayList();
    private final Room room;
    private int words = 1;
    private long work;

    /** A region, and the rows that it covers, ascending. */
    record Pattern(Region region, int[] rows) {}

    /** All patterns, or none if they would not fit. */
    record All(Optional<List<Pattern>> patterns, long work) {}

    /** How many more entries may be kept and regions be explored, by all districts together. */
    private record Room(AtomicLong entries, AtomicLong regions) {
        boolean isLeft() {
            return entries.get() >= 0 && regions.get() >= 0;
        }
    }

    private Patterns(Region district, List<Ball> balls, double fineness, Room room, SolveContext<?> context) {
        this.balls = balls;
        this.fineness = fineness;
        this.room = room;
        this.context = context;
        rows = IntStream.range(0, balls.size())
                .filter(row -> balls.get(row).overlap(district) != Ball.Overlap.NONE)
                .toArray();
        holders = new long[rows.length][words];
        work = balls.size();
        explore(district, IntStream.range(0, rows.length).toArray());
    }

    /** Returns the patterns that no other holds. Regions up to a radius are not split. */
    static All of(
            List<Region> districts, List<Ball> balls, double fineness, long mostEntries, SolveContext<?> context) {
        Patterns[] searched = new Patterns[districts.size()];
        Room room = new Room(new AtomicLong(mostEntries), new AtomicLong(MOST_REGIONS_PER_BALL * balls.size()));
        context.parallel(
                searched.length, k -> searched[k] = new Patterns(districts.get(k), balls, fineness, room, context));
        if (!room.isLeft()) {
            return new All(Optional.empty(), 100 * mostEntries);
        }
        List<Pattern> all = Arrays.stream(searched).flatMap(Patterns::maximal).toList();
        SetSystem system = SetSystem.ofColumns(all.stream().map(Pattern::rows).toArray(int[][]::new), balls.size());
        return new All(
                Optional.of(Arrays.stream(system.maximalColumns(context))
                        .mapToObj(all::get)
                        .toList()),
                Arrays.stream(searched).mapToLong(one -> one.work).sum() + 30 * system.entries());
    }

    private void explore(Region region, int[] inherited) {
        context.checkpoint();
        int before = certain.size();
        int[] doubtful = new int[inherited.length];
        int count = 0;
        for (int row : inherited) {
            Ball.Overlap overlap = balls.get(rows[row]).overlap(region);
            if (overlap == Ball.Overlap.ALL) {
                certain.add(row);
            } else if (overlap == Ball.Overlap.PART) {
                doubtful[count++] = row;
            }
        }
        work += 20L * inherited.length + 100;
        doubtful = Arrays.copyOf(doubtful, count);
        if (count + certain.size() > 0 && room.isLeft() && !isHeld(doubtful, certain.size(), -1)) {
            List<Region> parts = count == 0 || region.radius() <= fineness ? List.of() : region.parts();
            if (parts.isEmpty()) {
                keep(count == 0 ? region.sample() : region, doubtful);
            }
            if (fineness > 0) {
                room.regions().addAndGet(-parts.size());
            }
            for (Region part : parts) {
                explore(part, doubtful);
            }
        }
        certain.elementsCount = before;
    }

    /** Whether a pattern, but for one that is barred, has some rows and the first {@code certains} of the certain ones. */
    private boolean isHeld(int[] some, int certains, int barred) {
        for (int word = (found.size() - 1) >> 6; word >= 0; word--) {
            long left = barred >> 6 == word ? ~(1L << barred) : -1;
            for (int k = 0; k < some.length && left != 0; k++, work++) {
                left &= holders[some[k]][word];
            }
            for (int k = certains - 1; k >= 0 && left != 0; k--, work++) {
                left &= holders[certain.get(k)][word];
            }
            if (left != 0) {
                return true;
            }
        }
        return false;
    }

    private void keep(Region region, int[] doubtful) {
        int number = found.size();
        if (number == 64 * words) {
            words *= 2;
            Arrays.setAll(holders, row -> Arrays.copyOf(holders[row], words));
        }
        int[] own = Arrays.copyOf(doubtful, doubtful.length + certain.size());
        System.arraycopy(certain.buffer, 0, own, doubtful.length, certain.size());
        for (int row : own) {
            holders[row][number >> 6] |= 1L << number;
        }
        found.add(new Pattern(region, own));
        room.entries().addAndGet(-own.length);
    }

    /** No two are equal, because the second would not have been kept. */
    private Stream<Pattern> maximal() {
        return IntStream.range(0, found.size())
                .filter(k -> !isHeld(found.get(k).rows(), 0, k))
                .mapToObj(found::get)
                .map(local -> new Pattern(
                        local.region(),
                        Arrays.stream(local.rows())
                                .map(row -> rows[row])
                                .sorted()
                                .toArray()));
    }
}
