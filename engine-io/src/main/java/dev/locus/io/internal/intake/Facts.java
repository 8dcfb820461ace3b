package dev.locus.io.internal.intake;

import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.Space;
import dev.locus.api.Unit;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.street.StreetNetwork;
import dev.locus.io.output.JsonOutput;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
        facts.put("components", space.pieces());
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
}
