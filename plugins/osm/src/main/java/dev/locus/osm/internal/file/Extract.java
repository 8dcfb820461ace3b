package dev.locus.osm.internal.file;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.LongObjectHashMap;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The nodes of an extract, and the ways that are open. Either may come first, in any order. */
public final class Extract {
    /** Each takes 16 bytes, whether or not a street uses it. */
    private static final int MOST_NODES = 500_000_000;

    /** OpenStreetMap keeps seven decimals of a degree. */
    private static final double STEPS = 1e7;

    private final Input input;
    private final Content content;
    private final LongArrayList ids = new LongArrayList();
    private final IntArrayList places = new IntArrayList();
    private final List<Street> streets = new ArrayList<>();

    /** A history file lists each version of a way in turn, and only the last counts. */
    private long lastWay;

    private int lastVersion = Integer.MAX_VALUE;
    private boolean lastWasKept;
    private boolean hasHistory;

    private record Street(long id, long[] nodes, Content.Way way) {}

    /** The latest state of each turn restriction, by its id. */
    private final Map<Long, Restriction> restrictions = new LinkedHashMap<>();

    /** The same of each node that is a barrier. */
    private final LongObjectHashMap<Map<String, String>> barriers = new LongObjectHashMap<>();

    public Extract(Input input, Content content) {
        this.input = input;
        this.content = content;
    }

    void node(long id, double longitude, double latitude) {
        if (!(Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90)) {
            throw input.fault("node " + id + " is at longitude " + longitude + " and latitude " + latitude
                    + ", which is off the globe; fetch the extract again");
        }
        if (ids.size() == MOST_NODES) {
            throw input.fault(
                    "it has over " + MOST_NODES + " nodes; cut out the area of the study, or keep only the highways");
        }
        ids.add(id);
        places.add((int) Math.round(longitude * STEPS), (int) Math.round(latitude * STEPS));
    }

    /** Takes a version of a way, which has no tags if it was deleted. Returns whether it is a street. */
    boolean way(long id, int version, Map<String, String> tags, Supplier<long[]> nodes) {
        if (id == lastWay && version > lastVersion) {
            hasHistory = true;
            if (lastWasKept) {
                streets.remove(streets.size() - 1);
            }
        }
        lastWay = id;
        lastVersion = version;
        Optional<Content.Way> way = content.way(tags);
        way.ifPresent(open -> streets.add(new Street(id, nodes.get(), open)));
        lastWasKept = way.isPresent();
        return lastWasKept;
    }

    /** Takes a node's tags. */
    void tags(long node, Map<String, String> tags) {
        if (tags.containsKey("barrier")) {
            barriers.put(node, Map.copyOf(tags));
        } else if (!barriers.isEmpty()) {
            barriers.remove(node);
        }
    }

    /** Takes a relation, which has no tags if it was deleted. */
    void relation(long id, Map<String, String> tags, Supplier<List<Restriction.Member>> members) {
        if (tags.getOrDefault("type", "").startsWith("restriction")) {
            restrictions.put(id, new Restriction(Map.copyOf(tags), members.get()));
        } else {
            restrictions.remove(id);
        }
    }

    private void handOverBarriersAndTurns() {
        barriers.iterator().forEachRemaining(barrier -> content.barrier(barrier.key, barrier.value));
        LongObjectHashMap<long[]> ways = new LongObjectHashMap<>();
        if (!restrictions.isEmpty()) {
            streets.forEach(street -> ways.put(street.id, street.nodes));
        }
        restrictions
                .values()
                .forEach(restriction ->
                        restriction.turns(ways).forEach(nodes -> content.turn(nodes, restriction.tags())));
    }

    /** Hands over each stretch of a way whose nodes the extract has. */
    public void finish() {
        if (hasHistory) {
            input.warn("it holds the map's history, of which the latest state is read");
        }
        LongIntHashMap rows = new LongIntHashMap();
        streets.forEach(street -> Arrays.stream(street.nodes).forEach(node -> rows.put(node, -1)));
        for (int row = 0; row < ids.size(); row++) {
            int slot = rows.indexOf(ids.get(row));
            if (slot >= 0) {
                rows.indexReplace(slot, row);
            }
        }
        int cut = 0;
        for (Street street : streets) {
            int[] own = Arrays.stream(street.nodes).mapToInt(rows::get).toArray();
            cut += Arrays.stream(own).anyMatch(row -> row < 0) ? 1 : 0;
            for (int from = 0, to = 0; from < own.length; from = ++to) {
                while (to < own.length && own[to] >= 0) {
                    to++;
                }
                if (to - from > 1) {
                    street.way.add(
                            Arrays.copyOfRange(street.nodes, from, to),
                            coordinates(own, from, to),
                            to - from == own.length);
                }
            }
        }
        handOverBarriersAndTurns();
        if (cut > 0) {
            input.warn(
                    cut + " of " + streets.size() + " streets refer to nodes outside the extract, and are cut there");
        }
    }

    private double[] coordinates(int[] rows, int from, int to) {
        double[] coordinates = new double[2 * (to - from)];
        Arrays.setAll(coordinates, k -> places.get(2 * rows[from + k / 2] + k % 2) / STEPS);
        return coordinates;
    }
}
