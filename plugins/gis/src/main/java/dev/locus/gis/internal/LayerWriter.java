package dev.locus.gis.internal;

import dev.locus.io.output.ReportTable;
import dev.locus.io.output.Terminal;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.SQLiteConfig;

/** Writes layers into a new GeoPackage. Every value is bound, so a user's text is never part of a statement. */
public final class LayerWriter implements Closeable {
    private static final String SCHEMA = """
        PRAGMA application_id = 0x47504B47;
        PRAGMA user_version = 10200;
        CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
          organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        INSERT INTO gpkg_spatial_ref_sys VALUES
          ('Undefined cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
          ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
          ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],'
            || 'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL);
        CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
          description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
          min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
        CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
          column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
          srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
          PRIMARY KEY (table_name, column_name));
        """;

    private final Connection database;
    private final int system;

    /** What a layer's rows are drawn as. */
    public enum Geometry {
        POINT,
        MULTIPOLYGON,
        NONE
    }

    /** The coordinates are in WGS 84, or else in no known system. */
    public LayerWriter(Path file, boolean inDegrees) throws IOException {
        system = inDegrees ? 4326 : -1;
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.OFF);
        config.setGetGeneratedKeys(false);
        try {
            database = Layers.open(file, config);
            try (Statement statement = database.createStatement()) {
                statement.executeUpdate(SCHEMA);
            }
            database.setAutoCommit(false);
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Adds a layer with some columns, and after those the others of a table, if there is one. An empty text is null. */
    public void add(
            String name,
            String description,
            Geometry geometry,
            List<ReportTable.Heading> first,
            Optional<ReportTable> table)
            throws IOException {
        List<ReportTable.Heading> own = table.map(ReportTable::headings).orElse(List.of());
        List<String> names = own.stream().map(ReportTable.Heading::name).toList();
        List<ReportTable.Heading> columns = Stream.concat(
                        first.stream(),
                        own.stream()
                                .filter(heading -> first.stream()
                                        .noneMatch(fixed -> fixed.name().equalsIgnoreCase(heading.name()))))
                .toList();
        int[] sources = columns.stream()
                .mapToInt(heading -> names.indexOf(heading.name()))
                .toArray();
        boolean drawn = geometry != Geometry.NONE;
        try {
            update("CREATE TABLE " + name + " (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "
                    + (drawn ? "geom " + geometry + ", " : "")
                    + columns.stream().map(LayerWriter::declaration).collect(Collectors.joining(", ")) + ")");
            update(
                    "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id) VALUES (?, ?, ?, ?, ?)",
                    name,
                    drawn ? "features" : "attributes",
                    name,
                    description,
                    drawn ? system : 0);
            if (drawn) {
                update(
                        "INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)",
                        name,
                        geometry.name(),
                        system);
            }
            try (PreparedStatement insert = database.prepareStatement(
                    "INSERT INTO " + name + " VALUES (NULL" + ", ?".repeat(columns.size() + (drawn ? 1 : 0)) + ")")) {
                table.ifPresent(rows -> rows.lines().forEach(line -> insert(insert, geometry, line, sources)));
            }
            database.commit();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** A name may be the user's, so it is quoted. */
    private static String declaration(ReportTable.Heading heading) {
        boolean real = heading.type() == ReportTable.Type.NUMBER || heading.type() == ReportTable.Type.SHARE;
        return '"' + Terminal.safe(heading.name()).replace("\"", "\"\"") + "\" " + (real ? "REAL" : heading.type());
    }

    private void update(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int k = 0; k < values.length; k++) {
                statement.setObject(k + 1, values[k]);
            }
            statement.executeUpdate();
        }
    }

    private void insert(PreparedStatement insert, Geometry geometry, ReportTable.Line line, int[] sources) {
        try {
            int parameter = 1;
            if (geometry != Geometry.NONE) {
                insert.setBytes(
                        parameter++, geometry == Geometry.POINT ? point(line.place()) : polygons(line.polygons()));
            }
            for (int source : sources) {
                insert.setObject(
                        parameter++,
                        source < 0 || line.cells().get(source).equals("")
                                ? null
                                : line.cells().get(source));
            }
            insert.executeUpdate();
        } catch (SQLException e) {
            throw new UncheckedIOException(new IOException(e.getMessage(), e));
        }
    }

    /** Returns room for a geometry of a type in well-known binary, after the header without a bounding box. Both are big-endian. */
    private ByteBuffer start(int type, int bytes) {
        return ByteBuffer.allocate(13 + bytes)
                .put(new byte[] {'G', 'P', 0, 0})
                .putInt(system)
                .put((byte) 0)
                .putInt(type);
    }

    private byte @Nullable [] point(List<Double> place) {
        return place.isEmpty()
                ? null
                : written(start(1, 16).putDouble(place.get(0)).putDouble(place.get(1)));
    }

    private static byte[] written(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.position()];
        buffer.get(0, bytes);
        return bytes;
    }

    private byte @Nullable [] polygons(List<List<double[]>> polygons) {
        ByteBuffer bytes = start(
                        6,
                        4
                                + polygons.stream()
                                        .mapToInt(rings -> 9
                                                + rings.stream()
                                                        .mapToInt(ring -> 4 + Double.BYTES * ring.length)
                                                        .sum())
                                        .sum())
                .putInt(polygons.size());
        for (List<double[]> rings : polygons) {
            bytes.put((byte) 0).putInt(3).putInt(rings.size());
            for (double[] ring : rings) {
                bytes.putInt(ring.length / 2);
                Arrays.stream(ring).forEach(bytes::putDouble);
            }
        }
        return polygons.isEmpty() ? null : written(bytes);
    }

    @Override
    public void close() throws IOException {
        try {
            database.close();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
