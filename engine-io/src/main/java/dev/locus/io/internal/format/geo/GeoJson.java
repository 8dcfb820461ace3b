package dev.locus.io.internal.format.geo;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.io.internal.read.NamedValues;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Json;
import dev.locus.io.internal.text.Source;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads GeoJSON: a collection of features, one feature, or a bare geometry. Members may come in any order. */
public final class GeoJson {
    private static final List<String> TYPES = List.of(
            "FeatureCollection",
            "Feature",
            "Point",
            "MultiPoint",
            "LineString",
            "MultiLineString",
            "Polygon",
            "MultiPolygon",
            "GeometryCollection");

    private final Source source;
    private final Content content;
    private final JsonParser json;

    /** What one feature has said so far. */
    private static final class Feature {
        final Map<String, String> properties = new LinkedHashMap<>();
        final Shape shape = new Shape();
        boolean isFeature;
    }

    /** A run of positions, and whether it is the first in its array, as a polygon's outline is. */
    private record Run(double[] coordinates, boolean first) {}

    private GeoJson(Source source, Content content, JsonParser json) {
        this.source = source;
        this.content = content;
        this.json = json;
    }

    public static void read(Source source, Content content) {
        Json.read(source, json -> {
            GeoJson file = new GeoJson(source, content, json);
            while (json.nextToken() != null) {
                file.readFeature();
            }
            return file;
        });
    }

    private void readFeature() {
        long line = line();
        Feature feature = new Feature();
        readObject(feature);
        if (feature.isFeature
                || !feature.shape.places().isEmpty()
                || !feature.shape.lines().isEmpty()) {
            content.feature(feature.shape, feature.properties, line);
        }
    }

    private void readObject(Feature feature) {
        expect(JsonToken.START_OBJECT, "an object");
        String type = "Point";
        List<Run> runs = new ArrayList<>();
        for (String member = json.nextName(); member != null; member = json.nextName()) {
            if (json.nextToken() == JsonToken.VALUE_NULL) {
                continue;
            }
            switch (member) {
                case "type" -> type = readType();
                case "features" -> readArray(this::readFeature);
                case "geometry" -> readObject(feature);
                case "geometries" -> readArray(() -> readObject(feature));
                case "coordinates" ->
                    Optional.of(readPositions(runs, true))
                            .filter(position -> position.length > 0)
                            .ifPresent(position -> runs.add(new Run(position, true)));
                case "properties" -> readProperties(feature.properties);
                case "id" -> feature.properties.putIfAbsent("id", scalar());
                case "crs" -> readReferenceSystem();
                default -> json.skipChildren();
            }
        }
        feature.isFeature |= type.equals("Feature");
        for (Run run : runs) {
            if (type.endsWith("Polygon")) {
                feature.shape.ring(run.coordinates(), !run.first());
            } else if (type.endsWith("LineString")) {
                feature.shape.line(run.coordinates());
            } else {
                IntStream.range(0, run.coordinates().length / 2)
                        .forEach(k -> feature.shape.point(run.coordinates()[2 * k], run.coordinates()[2 * k + 1]));
            }
        }
    }

    private String readType() {
        String type = scalar();
        if (!TYPES.contains(type)) {
            throw source.fault(
                    line(),
                    "the type is " + Faults.show(type) + ", which GeoJSON does not have; export the file as GeoJSON");
        }
        return type;
    }

    private void readArray(Runnable element) {
        expect(JsonToken.START_ARRAY, "an array");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            element.run();
        }
    }

    /** Reads an array. If it is a position, returns that without any height; if it holds positions, adds them as a run. */
    private double[] readPositions(List<Run> runs, boolean first) {
        DoubleArrayList position = new DoubleArrayList();
        DoubleArrayList run = new DoubleArrayList();
        int before = runs.size();
        readArray(() -> {
            if (json.currentToken() == JsonToken.START_ARRAY) {
                run.add(readPositions(runs, runs.size() == before));
            } else {
                position.add(NamedValues.number(() -> source.name() + " line " + line(), "a coordinate", scalar()));
            }
        });
        if (position.size() == 1) {
            throw source.fault(line(), "a position has one number; it needs a longitude and a latitude");
        }
        if (!run.isEmpty()) {
            runs.add(new Run(run.toArray(), first));
        }
        return Arrays.copyOf(position.buffer, Math.min(2, position.size()));
    }

    private void readProperties(Map<String, String> properties) {
        expect(JsonToken.START_OBJECT, "an object");
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            properties.put(name, json.nextToken() == JsonToken.VALUE_NULL ? "" : scalar());
        }
    }

    /** Files from before RFC 7946 may name a projected system, whose coordinates are not degrees. */
    private void readReferenceSystem() {
        Feature system = new Feature();
        expect(JsonToken.START_OBJECT, "an object");
        for (String member = json.nextName(); member != null; member = json.nextName()) {
            if (json.nextToken() == JsonToken.START_OBJECT && member.equals("properties")) {
                readProperties(system.properties);
            }
            json.skipChildren();
        }
        Optional.ofNullable(system.properties.get("name"))
                .or(() -> Optional.ofNullable(system.properties.get("code")).map(code -> "EPSG:" + code))
                .ifPresent(content::coordinateSystem);
    }

    private String scalar() {
        String text = json.currentToken().isScalarValue() ? json.getString() : "";
        json.skipChildren();
        return text;
    }

    private void expect(JsonToken token, String what) {
        if (json.currentToken() != token) {
            throw source.fault(
                    line(), "found " + Faults.show(String.valueOf(json.getString())) + " where GeoJSON has " + what);
        }
    }

    private long line() {
        return json.currentTokenLocation().getLineNr();
    }
}
