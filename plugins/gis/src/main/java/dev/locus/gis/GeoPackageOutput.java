package dev.locus.gis;

import dev.locus.gis.internal.LayerWriter;
import dev.locus.io.Report;
import dev.locus.io.output.ReportTable;
import dev.locus.io.output.ReportTable.Heading;
import dev.locus.io.spi.OutputFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A report's tables as layers, in WGS 84 if the coordinate system is known: {@code facilities} and {@code demand} as points, {@code areas} with the
 * input's own polygons, {@code zones}, and {@code summary} and {@code about} without geometry. The column {@code part} names the plan.
 */
public final class GeoPackageOutput implements OutputFormat {
    /** The columns that come first in a layer, whether or not a report has values for them. */
    private static final List<Heading> FACILITIES = headings(
            "facility INTEGER",
            "id TEXT",
            "name TEXT",
            "existing BOOLEAN",
            "demand NUMBER",
            "load NUMBER",
            "capacity NUMBER",
            "part TEXT");

    private static final List<Heading> DEMAND = headings(
            "id TEXT",
            "name TEXT",
            "weight NUMBER",
            "facility INTEGER",
            "facility_id TEXT",
            "distance NUMBER",
            "part TEXT");

    /** Creates the format. */
    public GeoPackageOutput() {}

    private static List<Heading> headings(String... columns) {
        return Arrays.stream(columns)
                .map(column -> column.split(" ", 2))
                .map(words -> new Heading(words[0], "", ReportTable.Type.valueOf(words[1])))
                .toList();
    }

    @Override
    public String name() {
        return "geopackage";
    }

    @Override
    public List<String> endings() {
        return List.of(".gpkg");
    }

    @Override
    public void write(Report report, OutputStream out) throws IOException {
        List<ReportTable> tables = report.tables();
        Function<String, Optional<ReportTable>> named = name ->
                tables.stream().filter(table -> table.name().equals(name)).findFirst();
        Predicate<ReportTable> hasPolygons = table ->
                table.lines().limit(1000).anyMatch(line -> !line.polygons().isEmpty());
        Path file = Files.createTempFile("locus-", ".gpkg");
        try {
            try (LayerWriter layers = new LayerWriter(file, tables.get(0).isInDegrees())) {
                layers.add(
                        "facilities",
                        report.headline(),
                        LayerWriter.Geometry.POINT,
                        FACILITIES,
                        named.apply("facilities"));
                layers.add(
                        "demand",
                        "Each demand with its facility",
                        LayerWriter.Geometry.POINT,
                        DEMAND,
                        named.apply("assignments"));
                if (named.apply("assignments").filter(hasPolygons).isPresent()) {
                    layers.add(
                            "areas",
                            "The same with the input's polygons",
                            LayerWriter.Geometry.MULTIPOLYGON,
                            DEMAND,
                            named.apply("assignments"));
                }
                for (ReportTable table : tables) {
                    if (!List.of("facilities", "assignments").contains(table.name())) {
                        layers.add(
                                table.name(),
                                "",
                                hasPolygons.test(table) ? LayerWriter.Geometry.MULTIPOLYGON : LayerWriter.Geometry.NONE,
                                List.of(),
                                Optional.of(table));
                    }
                }
            }
            Files.copy(file, out);
        } finally {
            Files.delete(file);
        }
    }
}
