package dev.locus.gis.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Consumer;
import org.sqlite.SQLiteConfig;

/** Writes layers of points into a new GeoPackage. Every value is bound, so a user's text is never part of a statement. */
public final class PointLayers implements Closeable {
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

    /** Takes the rows of one layer. A place without coordinates, an empty text and a number that is not finite are null. */
    public interface Rows {
        void add(double[] place, Object... values);
    }

    /** The coordinates are in WGS 84, or else in no known system. */
    public PointLayers(Path file, boolean inDegrees) throws IOException {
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

    /** Adds a layer whose columns are given as in SQL, and has it filled. */
    public void add(String name, String description, List<String> columns, Consumer<Rows> filler) throws IOException {
        try {
            update("CREATE TABLE " + name + " (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom POINT, "
                    + String.join(", ", columns) + ")");
            update(
                    "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id) VALUES (?, 'features', ?, ?, ?)",
                    name,
                    name,
                    description,
                    system);
            update("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', 'POINT', ?, 0, 0)", name, system);
            try (PreparedStatement insert = database.prepareStatement(
                    "INSERT INTO " + name + " VALUES (NULL, ?" + ", ?".repeat(columns.size()) + ")")) {
                filler.accept((place, values) -> insert(insert, place, values));
            }
            database.commit();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void update(String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement(sql)) {
            for (int k = 0; k < values.length; k++) {
                statement.setObject(k + 1, values[k]);
            }
            statement.executeUpdate();
        }
    }

    private void insert(PreparedStatement insert, double[] place, Object[] values) {
        try {
            insert.setBytes(1, place.length == 0 || Double.isNaN(place[0]) ? null : point(place));
            for (int k = 0; k < values.length; k++) {
                boolean absent =
                        values[k].equals("") || (values[k] instanceof Double number && !Double.isFinite(number));
                insert.setObject(k + 2, absent ? null : values[k]);
            }
            insert.executeUpdate();
        } catch (SQLException e) {
            throw new UncheckedIOException(new IOException(e.getMessage(), e));
        }
    }

    /** The header without a bounding box, and then well-known binary, both big-endian. */
    private byte[] point(double[] place) {
        return ByteBuffer.allocate(29)
                .put(new byte[] {'G', 'P', 0, 0})
                .putInt(system)
                .put((byte) 0)
                .putInt(1)
                .putDouble(place[0])
                .putDouble(place.length > 1 ? place[1] : 0)
                .array();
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
