package dev.locus.io.internal.write;

import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.Feature;
import dev.locus.api.Location;
import dev.locus.api.Plan;
import dev.locus.api.Result;
import dev.locus.io.internal.figure.Access;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.output.JsonOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The fields of the JSON and GeoJSON results. Scripts depend on these names: add to them, and never change one. */
public final class JsonResult {
    private JsonResult() {}

    /** Returns the members of a result. */
    public static Map<String, Object> of(Outcome outcome) {
        Result<?> result = outcome.result();
        Map<String, Object> json = verdict(outcome);
        json.putAll(outcome.measures());
        outcome.assignment().ifPresent(assignment -> {
            List<Map<String, Object>> all = facilities(outcome, assignment);
            json.put("facilities", all.subList(0, assignment.newFacilities()));
            if (all.size() > assignment.newFacilities()) {
                json.put("existing", all.subList(assignment.newFacilities(), all.size()));
            }
            if (outcome.problem().features().contains(Feature.CLOSURES)) {
                json.put(
                        "closed",
                        assignment.closed().stream()
                                .map(at -> closed(outcome, at))
                                .toList());
            }
            json.put("meanDistance", assignment.meanDistance());
            json.put("worstDistance", assignment.worstDistance());
        });
        outcome.figures().ifPresent(figures -> addFigures(outcome, figures, json));
        outcome.description().figures().forEach(json::putIfAbsent);
        if (outcome.followUps().asked() > 0) {
            json.put(
                    "results",
                    outcome.followUps().alternatives().stream()
                            .map(JsonResult::of)
                            .toList());
        }
        json.put("summary", Lead.of(outcome));
        if (json.containsKey("objectiveToday")) {
            result.gainGap().ifPresent(gap -> json.put("gainGap", gap));
        }
        if (!result.details().isEmpty()) {
            json.put("details", result.details());
        }
        result.solver().ifPresent(solver -> json.put("solver", solver));
        json.put(
                "seconds",
                JsonOutput.object(
                        "read",
                        outcome.readTime().toNanos() / 1e9,
                        "solve",
                        result.totalTime().toNanos() / 1e9,
                        "route",
                        result.routingTime().toNanos() / 1e9));
        addPlan(result.plan(), result.failures(), json);
        json.put("warnings", outcome.allWarnings());
        return json;
    }

    private static void addFigures(Outcome outcome, Figures figures, Map<String, Object> json) {
        members(figures.whole(), outcome)
                .forEach((name, value) -> json.putIfAbsent(name.equals("weight") ? "totalWeight" : name, value));
        if (outcome.presentation().detailed()) {
            figures.today().ifPresent(today -> json.put("today", members(today, outcome)));
            json.put(
                    "worstTenth",
                    JsonOutput.object(
                            "from",
                            figures.worstTenth().from(),
                            "meanDistance",
                            figures.worstTenth().meanDistance()));
        }
        if (outcome.files().flatMap(Assembled::zones).isPresent()) {
            json.put(
                    "zones",
                    figures.zones().stream()
                            .map(zone -> {
                                Map<String, Object> own = JsonOutput.object(
                                        "zone",
                                        zone.name(),
                                        "facilities",
                                        zone.facilities(),
                                        "existing",
                                        zone.existing());
                                own.putAll(members(zone.access(), outcome));
                                zone.today().ifPresent(today -> own.put("today", members(today, outcome)));
                                return own;
                            })
                            .toList());
        }
    }

    private static Map<String, Object> members(Access access, Outcome outcome) {
        Map<String, Object> json = JsonOutput.object(
                "weight",
                access.weight(),
                "served",
                access.served(),
                "unserved",
                access.unserved(),
                "meanDistance",
                access.meanDistance(),
                "worstDistance",
                access.worstDistance(),
                "meanDistanceOfAll",
                access.meanOfAll(),
                "worstDistanceOfAll",
                access.worstOfAll());
        if (access.unreachable() > 0) {
            json.putAll(JsonOutput.object(
                    "unreachable",
                    access.unreachable(),
                    "meanDistanceOfReachable",
                    access.meanOfReachable(),
                    "worstDistanceOfReachable",
                    access.worstOfReachable()));
        }
        List<Double> thresholds = outcome.presentation().within();
        if (!thresholds.isEmpty()) {
            json.put(
                    "within",
                    IntStream.range(0, thresholds.size())
                            .mapToObj(k -> JsonOutput.object(
                                    "distance",
                                    thresholds.get(k),
                                    "weight",
                                    access.within().get(k)))
                            .toList());
        }
        return json;
    }

    private static Map<String, Object> verdict(Outcome outcome) {
        Result<?> result = outcome.result();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("problem", outcome.problem().kind());
        json.put("status", result.status());
        result.limit().ifPresent(limit -> json.put("limit", limit));
        result.objective().ifPresent(objective -> json.put("objective", objective));
        result.bound().ifPresent(bound -> json.put("bound", bound));
        result.gap().ifPresent(gap -> json.put("gap", gap));
        outcome.message().ifPresent(message -> json.put("message", message));
        return json;
    }

    /** Adds the routing table, the detected properties and what decided. */
    private static void addPlan(Plan plan, Map<String, String> failures, Map<String, Object> json) {
        List<Object> rows = new ArrayList<>();
        for (Plan.Candidate candidate : plan.candidates()) {
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("solver", candidate.solver());
            row.put("applicable", candidate.isApplicable());
            candidate.estimatedSeconds().ifPresent(seconds -> {
                row.put("estimatedSeconds", seconds);
                row.put("estimatedBytes", candidate.assessment().bytes());
            });
            candidate.reason().ifPresent(reason -> row.put("reason", reason));
            Optional.ofNullable(failures.get(candidate.solver())).ifPresent(failure -> row.put("failure", failure));
            rows.add(row);
        }
        json.put("routing", rows);
        json.put("decision", plan.reason());
        json.put("detected", plan.properties());
    }

    private static List<Map<String, Object>> facilities(Outcome outcome, Assignment assignment) {
        Optional<Column> loads = assignment.loads();
        List<Integer> stages = outcome.stages();
        return IntStream.range(0, assignment.facilities().size())
                .mapToObj(f -> facility(outcome, assignment, loads, stages, f))
                .toList();
    }

    private static Map<String, Object> facility(
            Outcome outcome, Assignment assignment, Optional<Column> loads, List<Integer> stages, int index) {
        Map<String, Object> json = place(outcome, assignment.facilities().get(index));
        json.put("demand", assignment.served(index));
        loads.ifPresent(
                all -> json.putAll(JsonOutput.object("load", all.get(index), "capacity", assignment.capacity(index))));
        outcome.ownDescription()
                .facilityFigures()
                .forEach(figure -> figure.of(index).ifPresent(value -> json.put(figure.name(), value)));
        if (index < stages.size()) {
            json.put("stage", stages.get(index));
        }
        outcome.figures()
                .map(figures -> figures.zoneOf(index))
                .filter(zone -> !zone.isEmpty())
                .ifPresent(zone -> json.put("zone", zone));
        outcome.figures()
                .map(Figures::worths)
                .filter(worths -> !worths.isEmpty())
                .map(worths -> worths.get(index))
                .ifPresent(worth -> {
                    worth.loss().ifPresent(loss -> json.put("loss", loss));
                    worth.substitute().map(site -> place(outcome, site)).ifPresent(site -> {
                        site.putAll(JsonOutput.object(
                                "loss", worth.substituteLoss(), "everySiteTried", worth.isEverySiteTried()));
                        json.put("substitute", site);
                    });
                });
        return json;
    }

    private static Map<String, Object> closed(Outcome outcome, Location facility) {
        Map<String, Object> json = place(outcome, facility);
        json.put("demand", 0.0);
        return json;
    }

    private static Map<String, Object> place(Outcome outcome, Location facility) {
        Map<String, Object> json = new LinkedHashMap<>();
        facility.id().ifPresent(id -> json.put("node", id));
        if (!outcome.name(facility).isEmpty()) {
            json.put("name", outcome.name(facility));
        }
        facility.edge().ifPresent(edge -> {
            json.put("edge", List.of(edge.from(), edge.to()));
            json.put("offset", edge.offset());
        });
        if (facility.coordinates().length > 0) {
            json.put("at", Arrays.stream(facility.coordinates()).boxed().toList());
        }
        return json;
    }

    /** Returns a feature collection with a feature per facility, in WGS 84 if the coordinate system is known. */
    public static Map<String, Object> geoJson(Outcome outcome) {
        return collection(outcome.files(), verdict(outcome), features(outcome, Map.of()));
    }

    static Map<String, Object> collection(
            Optional<Assembled> files, Map<String, Object> verdict, List<Object> features) {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("type", "FeatureCollection"));
        files.filter(read -> read.loaded().system.isEmpty())
                .flatMap(read -> read.loaded().projection)
                .ifPresent(
                        name -> json.put("crs", JsonOutput.object("type", "name", "properties", Map.of("name", name))));
        json.putAll(verdict);
        json.put("features", features);
        return json;
    }

    static List<Object> features(Outcome outcome, Map<String, Object> shared) {
        List<Object> features = new ArrayList<>();
        Consumer<double[]> toDegrees = outcome.toDegrees();
        outcome.assignment().ifPresent(assignment -> {
            List<Map<String, Object>> all = facilities(outcome, assignment);
            for (int f = 0; f < all.size(); f++) {
                Map<String, Object> properties = new LinkedHashMap<>(Map.of("facility", f + 1));
                properties.putAll(all.get(f));
                properties.remove("at");
                properties.computeIfPresent("substitute", (name, site) -> ((Map<?, ?>) site).get("node"));
                properties.put("existing", f >= assignment.newFacilities());
                properties.putAll(shared);
                double[] at = assignment.facilities().get(f).coordinates();
                toDegrees.accept(at);
                features.add(feature(at, properties));
            }
            for (Location facility : assignment.closed()) {
                Map<String, Object> properties = closed(outcome, facility);
                properties.remove("at");
                properties.putAll(JsonOutput.object("existing", true, "closed", true));
                properties.putAll(shared);
                double[] at = facility.coordinates();
                toDegrees.accept(at);
                features.add(feature(at, properties));
            }
        });
        if (!outcome.description().placesFacilities()
                && outcome.result().solution().isPresent()) {
            features.add(feature(new double[0], outcome.description().figures()));
        }
        return features;
    }

    /** A position has two or three numbers: a line lies along y = 0, and axes past the third are left out. */
    private static Map<String, Object> feature(double[] at, Map<String, Object> properties) {
        List<Double> position = Arrays.stream(Arrays.copyOf(at, Math.max(2, Math.min(3, at.length))))
                .boxed()
                .toList();
        Object geometry = at.length == 0 || Double.isNaN(at[0])
                ? Optional.empty()
                : JsonOutput.object("type", "Point", "coordinates", position);
        return JsonOutput.object("type", "Feature", "geometry", geometry, "properties", properties);
    }
}
