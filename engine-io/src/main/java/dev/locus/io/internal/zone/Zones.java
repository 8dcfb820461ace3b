package dev.locus.io.internal.zone;

import dev.locus.api.Location;
import dev.locus.api.Space;
import dev.locus.io.InputException;
import dev.locus.io.internal.text.NumberSpelling;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The zones of a study, numbered as named. What lies in none is in the zone {@link #NONE}, which comes last.
 *
 * @param ofNode each node's zone
 * @param ofPlace a facility's zone, given its site in the whole study or -1; -1 if only the demand around it can tell
 * @param polygons each zone's, in the space's coordinates; empty unless they came from a layer
 */
public record Zones(
        List<String> names,
        IntUnaryOperator ofNode,
        ToIntBiFunction<Location, Integer> ofPlace,
        List<List<List<double[]>>> polygons) {
    public static final String NONE = "(no zone)";

    /** The most zones of a study. */
    public static final int MOST = 100_000;

    /** Returns the zones that the rows of some nodes name, in the order of their names, with numbers as numbers. */
    public static Zones named(
            int nodes,
            IntFunction<String> ofNode,
            BiFunction<Location, Integer, String> ofPlace,
            Stream<String> further) {
        Set<String> distinct = new HashSet<>();
        Stream.concat(IntStream.range(0, nodes).mapToObj(ofNode), further)
                .filter(name -> !name.isEmpty())
                .forEach(name -> {
                    if (distinct.add(name) && distinct.size() > MOST) {
                        throw new InputException("`zones` gives over " + MOST
                                + " zones, which is the limit; is it the right column or file?");
                    }
                });
        List<String> names = Stream.concat(
                        distinct.stream()
                                .sorted(Comparator.<String>comparingDouble(NumberSpelling::plain)
                                        .thenComparing(String.CASE_INSENSITIVE_ORDER)
                                        .thenComparing(Comparator.naturalOrder())),
                        Stream.of(NONE))
                .toList();
        Map<String, Integer> numbers = new HashMap<>();
        IntStream.range(0, names.size() - 1).forEach(zone -> numbers.put(names.get(zone), zone));
        int[] zones = IntStream.range(0, nodes)
                .map(node -> numbers.getOrDefault(ofNode.apply(node), names.size() - 1))
                .toArray();
        return new Zones(
                names,
                node -> zones[node],
                (place, site) -> numbers.getOrDefault(ofPlace.apply(place, site), -1),
                List.of());
    }

    /** Returns the zones of a map, which gives the name of the zone at any coordinates, or nothing. */
    public static Zones onAMap(
            Space space, Function<double[], String> zoneAt, Map<String, List<List<double[]>>> shapes) {
        String[] own = new String[space.size()];
        Arrays.setAll(
                own,
                node -> zoneAt.apply(new double[] {
                    space.axes().get(0).get(node), space.axes().get(1).get(node)
                }));
        BiFunction<Location, Integer, String> ofPlace = (place, site) -> {
            double[] at = place.edge().map(Location.OnEdge::from).orElse(place).coordinates();
            return at.length < 2 ? "" : zoneAt.apply(at);
        };
        Zones zones = named(own.length, node -> own[node], ofPlace, shapes.keySet().stream());
        return new Zones(
                zones.names,
                zones.ofNode,
                (place, site) -> Math.floorMod(zones.ofPlace.applyAsInt(place, site), zones.names.size()),
                shapes.isEmpty()
                        ? List.of()
                        : zones.names.stream()
                                .map(name -> shapes.getOrDefault(name, List.of()))
                                .toList());
    }

    /** Returns a zone's name, or nothing for {@link #NONE} and for -1. */
    public String nameOf(int zone) {
        return zone < 0 || zone == names.size() - 1 ? "" : names.get(zone);
    }
}
