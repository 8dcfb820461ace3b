package dev.locus.io.internal.intake;

import dev.locus.api.Assignment;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Unit;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.street.StreetNetwork;
import dev.locus.io.output.JsonOutput;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What was understood of a study's files. */
public final class Facts {
    private Facts() {}

    /** Returns how distances are measured and what the weight is, as every result says. */
    public static Map<String, Object> measures(Space space, Optional<Assembled> files) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put(
                "metric",
                files.flatMap(Assembled::streets)
                        .map(streets -> "roads")
                        .or(() -> space.measure().map(Metric::toString))
                        .orElse(space.kind()));
        files.flatMap(read -> read.loaded().unit)
                .or(() -> space.measure().filter(Metric.GEO::equals).map(geo -> Unit.KILOMETRE))
                .ifPresent(unit -> facts.put("unit", unit.toString()));
        files.flatMap(read -> read.notes().weight()).ifPresent(column -> facts.put("weight", column));
        files.flatMap(Assembled::streets)
                .ifPresent(streets -> streets.offRoad().ifPresent(speed -> facts.put("offRoadKmh", speed)));
        files.flatMap(Assembled::streets)
                .map(StreetNetwork::snapping)
                .ifPresent(distances -> facts.put(
                        "snappingMetres",
                        JsonOutput.object(
                                "mean",
                                Math.rint(1e4 * distances.sum() / distances.size()) / 10,
                                "largest",
                                Math.rint(1e4 * distances.max()) / 10)));
        return facts;
    }

    public static Map<String, Object> of(Assembled files) {
        Space space = files.loaded().space;
        Map<String, Object> facts = JsonOutput.object(
                "format",
                files.loaded().format,
                "space",
                space.kind(),
                "columns",
                files.notes().roles(),
                "nodes",
                space.size(),
                "demands",
                space.weights().positives(),
                "totalWeight",
                space.weights().sum());
        facts.put(
                "sites",
                files.sites()
                        .map(sites ->
                                MedianProblem.of(space, 1).withSites(sites).siteCount())
                        .orElse(files.ownSites()));
        facts.put("existing", files.existing().length);
        if (space instanceof Network network) {
            facts.putAll(JsonOutput.object(
                    "edges",
                    network.edgeCount(),
                    "directed",
                    network.travel().isPresent(),
                    "tree",
                    network.tree().isPresent()));
        }
        files.landscape().ifPresent(landscape -> facts.putAll(landscape.facts()));
        facts.put("components", space.pieces());
        unreachable(files).ifPresent(demand -> facts.put("unreachable", demand));
        facts.putAll(measures(space, Optional.of(files)));
        files.loaded()
                .system
                .map(CoordinateSystem::name)
                .or(() -> files.loaded().projection)
                .ifPresent(name -> facts.put("crs", name));
        if (!space.axes().isEmpty() && space.axes().size() <= 3) {
            facts.put(
                    "extent",
                    space.axes().stream()
                            .map(axis -> List.of(axis.min(), axis.max()))
                            .toList());
        }
        files.loaded().p.ifPresent(p -> facts.put("p", p));
        facts.put("dropped", files.notes().dropped());
        return facts;
    }

    /** The demand on streets or on a terrain that has no way to any site or facility, and that which has none to an existing one. */
    private static Optional<Map<String, Object>> unreachable(Assembled files) {
        Space space = files.loaded().space;
        if (files.landscape().isEmpty() && files.streets().isEmpty()) {
            return Optional.empty();
        }
        Sites sites = files.sites()
                .orElseGet(() -> Sites.of(IntStream.range(0, files.ownSites()).toArray()));
        MedianProblem problem = MedianProblem.of(space, 1).withSites(sites).withExisting(Sites.of(files.existing()));
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("fromAnySite", stranded(problem.assign(Placement.atSites(space, problem.sites())), space));
        files.streets()
                .map(StreetNetwork::islanders)
                .filter(places -> places.length > 0)
                .ifPresent(places -> facts.put("withoutACrossing", listed(places, space)));
        if (files.existing().length > 0) {
            facts.put("fromExisting", stranded(problem.assign(Placement.of(List.of())), space));
        }
        return Optional.of(facts);
    }

    private static Map<String, Object> stranded(Assignment nearest, Space space) {
        return listed(
                nearest.trips()
                        .filter(trip -> trip.facility() < 0)
                        .mapToInt(Assignment.Trip::node)
                        .toArray(),
                space);
    }

    private static Map<String, Object> listed(int[] nodes, Space space) {
        Map<String, Object> facts = JsonOutput.object(
                "places",
                nodes.length,
                "weight",
                Arrays.stream(nodes).mapToDouble(space.weights()::get).sum());
        if (nodes.length > 0) {
            facts.put(
                    "first",
                    Arrays.stream(nodes).limit(5).mapToObj(space.ids()::get).collect(Collectors.joining(" ")));
        }
        return facts;
    }
}
