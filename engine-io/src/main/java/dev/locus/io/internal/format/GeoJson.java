package dev.locus.io.internal.format;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Rounding;
import dev.locus.io.Format;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads GeoJSON points: a collection of features, one feature, or a bare geometry. Members may come in any order. */
final class GeoJson {
    private final Source source;
    private final Reading reading;
    private final JsonParser json;
    private final NamedValues attributes;
    private final DoubleArrayList x = new DoubleArrayList();
    private final DoubleArrayList y = new DoubleArrayList();
    private final Cells lines;
    private Optional<String> projection = Optional.empty();
    private int unlocated;

    /** What one feature has said so far. */
    private static final class Feature {
        final Map<String, String> properties = new LinkedHashMap<>();
        final DoubleArrayList positions = new DoubleArrayList();
        boolean isFeature;
    }

    private GeoJson(Source source, Reading reading, JsonParser json) {
        this.source = source;
        this.reading = reading;
        this.json = json;
        this.lines = new Cells(source.name());
        this.attributes = new NamedValues(reading.columns(), source.name(), Role.WEIGHT, Role.ID);
    }

    static Loaded read(Source source, Reading reading) {
        GeoJson file = parse(source, reading);
        return file.toPlaces(true)
                .toPoints(reading, Format.GEOJSON, Optional.empty(), Rounding.NONE)
                .withProjection(file.projection);
    }

    /** Reads places without weights, such as sites. */
    static Places places(Source source, Reading reading) {
        return parse(source, reading).toPlaces(false);
    }

    private static GeoJson parse(Source source, Reading reading) {
        try (JsonParser json = Json.parser(source)) {
            GeoJson file = new GeoJson(source, reading, json);
            while (json.nextToken() != null) {
                file.readFeature();
            }
            return file;
        } catch (JacksonException e) {
            if (e.getCause() instanceof IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
            String problem = "this is not valid JSON: "
                    + String.valueOf(e.getOriginalMessage()).replaceAll("\\s*\\([^()]*(Source|`)[\\s\\S]*", "");
            throw e.getLocation() == null
                    ? source.fault(problem)
                    : source.fault(e.getLocation().getLineNr(), problem);
        }
    }

    private void readFeature() {
        long line = line();
        Feature feature = new Feature();
        readObject(feature);
        unlocated += feature.isFeature && feature.positions.isEmpty() ? 1 : 0;
        for (int i = 0; i < feature.positions.size(); i += 2) {
            lines.noteLine(x.size(), line);
            x.add(feature.positions.get(i));
            y.add(feature.positions.get(i + 1));
            attributes.add(feature.properties);
        }
    }

    private void readObject(Feature feature) {
        expect(JsonToken.START_OBJECT, "an object");
        for (String member = json.nextName(); member != null; member = json.nextName()) {
            if (json.nextToken() == JsonToken.VALUE_NULL) {
                continue;
            }
            switch (member) {
                case "type" -> readType(feature);
                case "features" -> readArray(this::readFeature);
                case "geometry" -> readObject(feature);
                case "geometries" -> readArray(() -> readObject(feature));
                case "coordinates" -> readPositions(feature);
                case "properties" -> readProperties(feature.properties);
                case "id" -> feature.properties.putIfAbsent("id", scalar());
                case "crs" -> readReferenceSystem();
                default -> json.skipChildren();
            }
        }
    }

    private void readType(Feature feature) {
        String type = scalar();
        if (!List.of("FeatureCollection", "Feature", "Point", "MultiPoint", "GeometryCollection")
                .contains(type)) {
            throw source.fault(
                    line(),
                    "the type is " + Faults.show(type) + "; only points are read, so export centroids or vertices");
        }
        feature.isFeature |= type.equals("Feature");
    }

    private void readArray(Runnable element) {
        expect(JsonToken.START_ARRAY, "an array");
        while (json.nextToken() != JsonToken.END_ARRAY) {
            element.run();
        }
    }

    /** A position may have a height after its longitude and latitude, which is ignored. */
    private void readPositions(Feature feature) {
        DoubleArrayList position = new DoubleArrayList();
        readArray(() -> {
            if (json.currentToken() == JsonToken.START_ARRAY) {
                readPositions(feature);
            } else {
                position.add(NamedValues.number(() -> source.name() + " line " + line(), "a coordinate", scalar()));
            }
        });
        if (position.size() == 1) {
            throw source.fault(line(), "a position has one number; it needs a longitude and a latitude");
        }
        feature.positions.add(position.buffer, 0, Math.min(2, position.size()));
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
        projection = Optional.ofNullable(system.properties.get("name"))
                .filter(name -> !name.matches("(?is).*(CRS84h?|:4\\d{3})"));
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

    private Places toPlaces(boolean weighted) {
        if (x.isEmpty()) {
            throw source.fault("there are no points in it");
        }
        if (unlocated > 0) {
            reading.warn(source.name() + ": " + unlocated + " features have no geometry and are left out");
        }
        Optional<Column> weights = weighted ? attributes.weights(lines::place) : Optional.empty();
        if (weighted && weights.isEmpty()) {
            PointTable.warnOfUnusedNumbers(source.name(), attributes.numericNames(), reading);
        }
        List<Column> axes = List.of(Column.wrap(x.toArray()), Column.wrap(y.toArray()));
        Ids ids = attributes.ids(List.of("id"), row -> Integer.toString(row + 1));
        return new Places(source.name(), axes, ids, weights, projection.isEmpty(), lines::place);
    }
}
