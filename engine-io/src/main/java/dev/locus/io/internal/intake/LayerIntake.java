package dev.locus.io.internal.intake;

import dev.locus.io.InputException;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Grid;
import dev.locus.io.internal.read.Raster;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Source;
import dev.locus.io.spi.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A raster that is wanted whole, or features that are wanted with their shapes. */
final class LayerIntake extends Intake {
    /** The most cells of such a raster. */
    private static final long MOST_CELLS = 400_000_000;

    /** The bytes for each cell that reading it and one search over it take. */
    private static final int BYTES_PER_CELL = 20;

    /** A shape with its attributes. */
    record Feature(Shape shape, Map<String, String> attributes) {}

    private final List<Feature> features = new ArrayList<>();
    private Optional<Grid> grid = Optional.empty();
    private double[] values = {};

    LayerIntake(Source source, Reading reading) {
        super(source, reading);
    }

    @Override
    public Optional<Rows> grid(int columns, int rows, double[] centres) {
        if ((long) columns * rows > MOST_CELLS) {
            throw fault("it has " + columns + " x " + rows + " cells, and the limit for `" + purpose()
                    + "` is 400 million; cut out the area of the study,"
                    + " as with: gdal_translate -projwin WEST NORTH EAST SOUTH in.tif out.tif");
        }
        Limits.requireMemory(
                name(), "its " + columns + " x " + rows + " cells", (double) BYTES_PER_CELL * columns * rows);
        if (centres[2] != 0 || centres[4] != 0 || !(centres[1] > 0 && centres[5] != 0)) {
            throw fault("its rows do not run from west to east; straighten it, as with: gdalwarp in.tif out.tif");
        }
        boolean southFirst = centres[5] > 0;
        double height = Math.abs(centres[5]);
        grid = Optional.of(new Grid(
                columns,
                rows,
                centres[0] - centres[1] / 2,
                centres[3] + ((southFirst ? rows - 1 : 0) + 0.5) * height,
                centres[1],
                height,
                Frame.PLAIN));
        values = new double[columns * rows];
        int[] count = {0};
        return Optional.of(row -> {
            System.arraycopy(row, 0, values, (southFirst ? rows - 1 - count[0] : count[0]) * columns, columns);
            count[0]++;
        });
    }

    @Override
    public void feature(Shape shape, Map<String, String> attributes, long number) {
        features.add(new Feature(shape, new LinkedHashMap<>(attributes)));
    }

    boolean isRaster() {
        return grid.isPresent();
    }

    /** Returns the raster. A system that names no file stands in for one that it lacks, and failing that the given one does. */
    Raster raster(Optional<CoordinateSystem> otherwise) {
        Grid read =
                grid.orElseThrow(() -> fault("it is no raster; `" + purpose() + "` takes a GeoTIFF or an ASCII grid"));
        Optional<String> definition = reading()
                .settings()
                .own("crs")
                .or(this::declaredSystem)
                .or(() -> reading().settings().ofAll("crs"));
        Frame own = frame().overridden(name(), reading());
        Frame frame = own.declared().isPresent()
                ? own
                : definition
                        .map(Frame::declared)
                        .or(() -> otherwise.map(Frame::of))
                        .orElse(Frame.PLAIN);
        requireUnderstood(frame);
        return new Raster(
                name(),
                read.in(frame),
                values,
                definition.or(() -> otherwise.map(CoordinateSystem::name)).orElse(""));
    }

    /** Returns the features, with their lines and polygons moved into a system. If either system is not known, they are taken to be the same. */
    List<Feature> featuresIn(Optional<CoordinateSystem> target) {
        if (features.isEmpty()) {
            throw unfit();
        }
        Frame frame = frame().overridden(name(), reading());
        requireUnderstood(frame);
        List<double[]> all = features.stream()
                .flatMap(feature -> Stream.concat(
                        feature.shape().lines().stream(),
                        feature.shape().polygons().stream().flatMap(List::stream)))
                .toList();
        // GeoJSON declares degrees only by custom.
        boolean customary = frame.declared().isEmpty()
                && all.stream().flatMapToDouble(Arrays::stream).anyMatch(x -> Math.abs(x) > 360);
        if (!customary && frame.known().isPresent() && target.isPresent()) {
            all.forEach(frame.known().get().to(target.get()));
        }
        return features;
    }

    private void requireUnderstood(Frame frame) {
        frame.notUnderstood().ifPresent(why -> {
            throw fault(why + "; name it with `crs` " + purpose() + "=EPSG:N");
        });
    }

    private String purpose() {
        return reading().settings().purpose();
    }

    @Override
    InputException unfit() {
        return fault("this is not what `" + purpose() + "` takes, which is "
                + switch (purpose()) {
                    case "barriers" -> "a layer of lines or polygons";
                    case "zones" -> "a layer of polygons, a raster of codes, or the name of a column of the demand";
                    default -> "a raster: a GeoTIFF or an ASCII grid";
                });
    }
}
