package dev.locus.io.internal.intake;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.MedianProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.io.internal.read.Loaded;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Splits a study into one for each group of its demand. */
public final class Grouping {
    private final Assembled whole;
    private final Assembled.Groups groups;
    private final Map<String, IntArrayList> demand = new LinkedHashMap<>();
    private final Map<String, IntArrayList> sites = new HashMap<>();
    private final BitSet candidates = new BitSet();
    private final BitSet existing = new BitSet();

    /** The study must have groups. Demand whose cell is empty is a group by that name. */
    public Grouping(Assembled whole, Sites nodes) {
        this.whole = whole;
        groups = whole.groups().orElseThrow();
        Space space = whole.loaded().space;
        for (int node = 0; node < space.size(); node++) {
            if (space.weights().get(node) > 0) {
                demand.computeIfAbsent(groups.ofNode().apply(node), added -> new IntArrayList())
                        .add(node);
            }
        }
        Arrays.stream(MedianProblem.of(space, 1)
                        .withSites(whole.sites().orElse(nodes))
                        .sites())
                .forEach(candidates::set);
        Arrays.stream(whole.existing()).forEach(existing::set);
        IntStream.range(0, space.siteIds().size())
                .filter(site -> candidates.get(site) || existing.get(site))
                .forEach(site -> sites.computeIfAbsent(groups.ofSite().apply(site), added -> new IntArrayList())
                        .add(site));
    }

    /** Returns whether several groups may use one site. */
    public boolean sharesSites() {
        return demand.size() > 1 && sites.containsKey("");
    }

    /** Returns the groups' names, in the order of their first rows. */
    public List<String> names() {
        return List.copyOf(demand.keySet());
    }

    /** Returns one group's study. Points are copied out; any other space keeps its ways, and only the group's demand. */
    public Assembled of(String group) {
        int[] own = requireNonNull(demand.get(group)).toArray();
        int[] open = Stream.of(group, "")
                .distinct()
                .flatMapToInt(name -> Arrays.stream(
                        sites.getOrDefault(name, new IntArrayList()).toArray()))
                .sorted()
                .toArray();
        Loaded loaded = whole.loaded().copy();
        loaded.constraints = List.of();
        Space space = loaded.space;
        boolean copied = space instanceof PointSet;
        int[] kept = copied
                ? Stream.of(own, open, whole.rivals().map(Rivals::sites).orElse(new int[0]))
                        .flatMapToInt(Arrays::stream)
                        .sorted()
                        .distinct()
                        .toArray()
                : IntStream.range(0, space.size()).toArray();
        IntUnaryOperator renumbered = node -> copied ? Arrays.binarySearch(kept, node) : node;
        double[] weights = new double[kept.length];
        Arrays.stream(own)
                .forEach(node ->
                        weights[renumbered.applyAsInt(node)] = space.weights().get(node));
        loaded.space = space instanceof PointSet points
                ? pick(points, kept, weights)
                : space.withWeights(Column.wrap(weights));
        Function<IntPredicate, int[]> among =
                test -> Arrays.stream(open).filter(test).map(renumbered).toArray();
        UnaryOperator<Map<String, double[]>> picked = columns -> !copied
                ? columns
                : columns.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                column -> Arrays.stream(kept)
                                        .mapToDouble(node -> column.getValue()[node])
                                        .toArray()));
        Optional<Sites> listed = copied
                        && whole.rivals().isEmpty()
                        && whole.sites().map(Sites.anywhere()::equals).orElse(true)
                ? whole.sites()
                : Optional.of(Sites.of(among.apply(candidates::get)));
        return new Assembled(
                loaded,
                copied
                        ? (int) Arrays.stream(kept)
                                .filter(node -> node < whole.ownSites())
                                .count()
                        : whole.ownSites(),
                listed,
                among.apply(existing::get),
                Arrays.stream(whole.twinsOfExisting())
                        .map(renumbered)
                        .filter(site -> site >= 0)
                        .toArray(),
                whole.rivals().map(rivals -> rivals.renumbered(renumbered)),
                picked.apply(whole.siteValues()),
                picked.apply(whole.demandValues()),
                copied
                        ? new Assembled.Names(
                                node -> whole.names().ofNode().apply(kept[node]),
                                site -> whole.names().ofSite().apply(kept[site]))
                        : whole.names(),
                Optional.empty(),
                whole.terms().within(open, renumbered, site -> copied ? kept[site] : site),
                whole.zones(),
                whole.ownData(),
                whole.files(),
                whole.streets(),
                whole.landscape(),
                whole.weighed(),
                whole.notes(),
                node -> copied ? kept[node] : node);
    }

    private static PointSet pick(PointSet points, int[] kept, double[] weights) {
        PointSet some = PointSet.of(
                        points.metric(),
                        points.axes().stream()
                                .map(axis -> Column.wrap(Arrays.stream(kept)
                                        .mapToDouble(axis::get)
                                        .toArray()))
                                .toList(),
                        Column.wrap(weights))
                .withIds(Ids.of(Arrays.stream(kept).mapToObj(points.ids()::get).toList()))
                .withRounding(points.rounding());
        return points.isTorus()
                ? some.onTorus(IntStream.range(0, points.dimension())
                        .mapToDouble(points::period)
                        .toArray())
                : some;
    }
}
