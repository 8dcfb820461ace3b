package dev.locus.gis;

import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.Location;
import dev.locus.api.Space;
import dev.locus.api.SpatialProblem;
import dev.locus.gis.internal.PointLayers;
import dev.locus.io.Instance;
import dev.locus.io.Report;
import dev.locus.io.spi.OutputFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The layers {@code facilities} and {@code demand}, in WGS 84 if the coordinate system is known. The column {@code part} has the count or group. */
public final class GeoPackageOutput implements OutputFormat {
    private static final List<String> FACILITIES = List.of(
            "facility INTEGER",
            "id TEXT",
            "name TEXT",
            "existing BOOLEAN",
            "demand REAL",
            "load REAL",
            "capacity REAL",
            "part TEXT");
    private static final List<String> DEMAND = List.of(
            "id TEXT",
            "name TEXT",
            "weight REAL",
            "facility INTEGER",
            "facility_id TEXT",
            "distance REAL",
            "part TEXT");

    /** Creates the format. */
    public GeoPackageOutput() {}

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
        Optional<UnaryOperator<double[]>> toDegrees = report.instance().flatMap(Instance::toDegrees);
        UnaryOperator<double[]> moved = place -> place.length < 2 || toDegrees.isEmpty()
                ? place
                : toDegrees.get().apply(place);
        Path file = Files.createTempFile("locus-", ".gpkg");
        try {
            try (PointLayers layers = new PointLayers(
                    file,
                    toDegrees.isPresent()
                            || report.instance().filter(Instance::isInDegrees).isPresent())) {
                layers.add(
                        "facilities",
                        report.headline(),
                        FACILITIES,
                        rows -> report.parts().forEach((label, part) -> facilities(part, label, moved, rows)));
                layers.add(
                        "demand",
                        "Each demand with its facility",
                        DEMAND,
                        rows -> report.parts().forEach((label, part) -> demand(part, label, moved, rows)));
            }
            Files.copy(file, out);
        } finally {
            Files.delete(file);
        }
    }

    private static void facilities(Report report, String label, UnaryOperator<double[]> moved, PointLayers.Rows rows) {
        List<Location> marks = report.description().marks();
        Optional<Assignment> served = report.description().assignment();
        Optional<Column> loads = served.flatMap(Assignment::loads);
        IntStream.range(0, marks.size())
                .forEach(f -> rows.add(
                        moved.apply(marks.get(f).coordinates()),
                        f + 1,
                        marks.get(f).id().orElse(""),
                        marks.get(f).site().isEmpty()
                                ? ""
                                : report.instance()
                                        .flatMap(read -> read.siteName(
                                                marks.get(f).site().getAsInt()))
                                        .orElse(""),
                        served.filter(all -> f >= all.newFacilities()).isPresent(),
                        served.map(all -> all.served(f)).orElse(Double.NaN),
                        loads.map(all -> all.get(f)).orElse(Double.NaN),
                        served.map(all -> all.capacity(f)).orElse(Double.NaN),
                        label));
    }

    private static void demand(Report report, String label, UnaryOperator<double[]> moved, PointLayers.Rows rows) {
        Assignment served = report.description().assignment().orElse(null);
        if (served != null && report.problem() instanceof SpatialProblem<?> problem) {
            Space space = problem.space();
            served.trips()
                    .forEach(trip -> rows.add(
                            moved.apply(space.axes().stream()
                                    .mapToDouble(axis -> axis.get(trip.node()))
                                    .toArray()),
                            space.ids().get(trip.node()),
                            name(report, trip.node()),
                            trip.share() * space.weights().get(trip.node()),
                            trip.facility() < 0 ? "" : trip.facility() + 1,
                            trip.facility() < 0
                                    ? ""
                                    : served.facilities()
                                            .get(trip.facility())
                                            .id()
                                            .orElse(""),
                            trip.distance(),
                            label));
        }
    }

    private static String name(Report report, int node) {
        return report.instance().flatMap(instance -> instance.name(node)).orElse("");
    }
}
