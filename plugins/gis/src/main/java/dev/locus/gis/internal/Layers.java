package dev.locus.gis.internal;

import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.JDBC;
import org.sqlite.SQLiteConfig;

/** Reads a layer of a GeoPackage, which is opened read-only. */
public final class Layers {
    /** The bytes of a geometry's bounding box, by the code in its header. */
    private static final int[] ENVELOPES = {0, 32, 48, 48, 64};

    private record Layer(String table, String geometry, String system) {}

    private Layers() {}

    static Connection open(Path file, SQLiteConfig config) throws SQLException {
        return JDBC.createConnection("jdbc:sqlite:" + file.toUri(), config.toProperties());
    }

    public static void read(Input input, Content content) throws IOException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        try (Connection database = open(input.file(), config);
                Statement query = database.createStatement()) {
            query.execute("PRAGMA trusted_schema = OFF");
            List<Layer> layers = layers(query);
            if (layers.isEmpty()) {
                throw input.fault("it has no layer of features; export a raster as GeoTIFF, and a plain table as CSV");
            }
            Layer layer = layers.get(Parts.choose(
                    input, "layer", layers.stream().map(Layer::table).toList()));
            if (!layer.system.isEmpty()) {
                content.coordinateSystem(layer.system);
            }
            features(query, layer, input, content);
        } catch (SQLException e) {
            throw input.fault("it cannot be read as a GeoPackage (" + e.getMessage() + "); is it whole?");
        }
    }

    private static List<Layer> layers(Statement query) throws SQLException {
        List<Layer> layers = new ArrayList<>();
        try (ResultSet found = query.executeQuery("SELECT 1 FROM sqlite_master WHERE name = 'gpkg_geometry_columns'")) {
            if (!found.next()) {
                return layers;
            }
        }
        try (ResultSet rows = query.executeQuery("""
        SELECT table_name, column_name,
          CASE WHEN g.srs_id <= 0 OR s.srs_id IS NULL OR srs_name LIKE 'Undefined%' THEN ''
               WHEN upper(organization) = 'EPSG' AND definition NOT LIKE '%[%' THEN 'EPSG:' || organization_coordsys_id
               ELSE definition END
        FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s ON g.srs_id = s.srs_id
        ORDER BY table_name""")) {
            while (rows.next()) {
                layers.add(new Layer(rows.getString(1), rows.getString(2), rows.getString(3)));
            }
        }
        return layers;
    }

    private static void features(Statement query, Layer layer, Input input, Content content) throws SQLException {
        try (ResultSet rows = query.executeQuery("SELECT * FROM \"" + layer.table.replace("\"", "\"\"") + "\"")) {
            List<String> columns = new ArrayList<>();
            for (int k = 1; k <= rows.getMetaData().getColumnCount(); k++) {
                columns.add(rows.getMetaData().getColumnName(k));
            }
            WKBReader reader = new WKBReader();
            for (long number = 1; rows.next(); number++) {
                Map<String, String> attributes = new LinkedHashMap<>();
                for (int k = 0; k < columns.size(); k++) {
                    if (!columns.get(k).equalsIgnoreCase(layer.geometry)
                            && !columns.get(k).equals("fid")) {
                        attributes.put(columns.get(k), Parts.text(rows.getObject(k + 1)));
                    }
                }
                Shape shape = new Shape();
                byte[] blob = rows.getBytes(layer.geometry);
                try {
                    if (blob != null) {
                        add(reader.read(Arrays.copyOfRange(blob, 8 + ENVELOPES[blob[3] >> 1 & 7], blob.length)), shape);
                    }
                } catch (ParseException e) {
                    throw input.fault("feature " + number + " has a curved or damaged geometry (" + e.getMessage()
                            + "); export it with straight segments");
                }
                content.feature(shape, attributes, number);
            }
        }
    }

    private static void add(Geometry geometry, Shape shape) {
        if (geometry.isEmpty()) {
            return;
        }
        if (geometry instanceof GeometryCollection parts) {
            IntStream.range(0, parts.getNumGeometries()).forEach(k -> add(parts.getGeometryN(k), shape));
        } else if (geometry instanceof Polygon polygon) {
            shape.ring(flat(polygon.getExteriorRing()), false);
            IntStream.range(0, polygon.getNumInteriorRing())
                    .forEach(k -> shape.ring(flat(polygon.getInteriorRingN(k)), true));
        } else if (geometry instanceof Point point) {
            shape.point(point.getX(), point.getY());
        } else {
            shape.line(flat((LineString) geometry));
        }
    }

    private static double[] flat(LineString line) {
        return Arrays.stream(line.getCoordinates())
                .flatMapToDouble(corner -> DoubleStream.of(corner.x, corner.y))
                .toArray();
    }
}
