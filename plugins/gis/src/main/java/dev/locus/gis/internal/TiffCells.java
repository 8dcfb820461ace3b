package dev.locus.gis.internal;

import com.carrotsearch.hppc.DoubleArrayList;
import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import dev.locus.api.Column;
import dev.locus.api.spi.Numbers;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.EOFException;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Reads a GeoTIFF a band of rows at a time, and keeps only the cells above 0. */
public final class TiffCells {
    private static final double MOST_CELLS = 4e9;
    private static final int CELLS_AT_ONCE = 1 << 22;

    /** None, LZW, Deflate under both its codes, and PackBits. */
    private static final Set<Long> READ = Set.of(1L, 5L, 8L, 32946L, 32773L);

    private static final Map<Long, String> NOT_READ =
            Map.of(6L, "JPEG", 7L, "JPEG", 34887L, "LERC", 34925L, "LZMA", 50000L, "ZSTD", 50001L, "WebP");
    private static final String CONVERT =
            "; convert it, as with: gdal_translate -b 1 -co COMPRESS=DEFLATE in.tif out.tif";

    private final Input input;
    private final TiffTags tags;
    private final double[] centres;
    private final double nodata;
    private final double scale;
    private final double offset;
    private final DoubleArrayList x = new DoubleArrayList();
    private final DoubleArrayList y = new DoubleArrayList();
    private final DoubleArrayList values = new DoubleArrayList();

    private TiffCells(Input input, TiffTags tags, double[] centres) {
        this.input = input;
        this.tags = tags;
        this.centres = centres;
        String text = tags.text(TiffTags.NODATA).strip();
        nodata = text.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        scale = metadata("scale").orElse(1.0);
        offset = metadata("offset").orElse(0.0);
    }

    public static void read(Input input, Content content) throws IOException {
        try (ImageInputStream in = new FileImageInputStream(input.file().toFile())) {
            TiffTags tags = new TiffTags(((CompoundDirectory) new TIFFReader().read(in)).getDirectory(0));
            GeoKeys keys = new GeoKeys(tags);
            TiffCells cells = new TiffCells(
                    input,
                    tags,
                    keys.centres()
                            .orElseThrow(
                                    () -> input.fault(
                                            "it is a picture with no place on the map, or is cut off; export it as a GeoTIFF")));
            cells.requireSupported(in.length());
            in.seek(0);
            cells.decode(in);
            if (cells.values.isEmpty()) {
                throw input.fault("every cell is 0 or NODATA; is it the right raster?");
            }
            keys.system().ifPresent(content::coordinateSystem);
            content.raster(
                    Column.wrap(cells.x.toArray()),
                    Column.wrap(cells.y.toArray()),
                    Column.wrap(cells.values.toArray()));
        } catch (IIOException | EOFException | ZipException e) {
            throw input.fault("it is damaged or cut off (" + e.getMessage() + "); copy it again");
        }
    }

    /** GDAL keeps a band's scale and offset in a scrap of XML. */
    private Optional<Double> metadata(String role) {
        return Pattern.compile("role=\"" + role + "\"[^>]*>([^<]+)<")
                .matcher(tags.text(TiffTags.METADATA))
                .results()
                .findFirst()
                .map(found -> Double.valueOf(found.group(1)));
    }

    private void requireSupported(long fileBytes) {
        long compression = tags.number(TiffTags.COMPRESSION, 1);
        if (!READ.contains(compression)) {
            throw input.fault("its compression is " + NOT_READ.getOrDefault(compression, "number " + compression)
                    + ", which is not read" + CONVERT);
        }
        if (tags.number(TiffTags.BANDS, 1) != 1) {
            throw input.fault("it has " + tags.number(TiffTags.BANDS, 1) + " bands, and demand is one" + CONVERT);
        }
        long width = tags.number(TiffTags.WIDTH, 0);
        long height = tags.number(TiffTags.HEIGHT, 0);
        if (width < 1 || height < 1 || (double) width * height > MOST_CELLS || width > CELLS_AT_ONCE) {
            throw input.fault("it has " + width + " x " + height
                    + " cells, and the limit is 4 billion; cut out the area of the study, or make the cells larger");
        }
        boolean tiled = tags.numbers(TiffTags.TILE_OFFSETS).length > 0;
        double[] starts = tags.numbers(tiled ? TiffTags.TILE_OFFSETS : TiffTags.STRIP_OFFSETS);
        double[] lengths = tags.numbers(tiled ? TiffTags.TILE_BYTES : TiffTags.STRIP_BYTES);
        for (int k = 0; k < Math.min(starts.length, lengths.length); k++) {
            if (lengths[k] == 0) {
                throw input.fault("it has sparse blocks, which are not read" + CONVERT);
            }
            if (starts[k] + lengths[k] > fileBytes) {
                throw input.fault("it is cut off in block " + (k + 1) + " of " + starts.length + "; copy it again");
            }
        }
    }

    private void decode(ImageInputStream in) throws IOException {
        int width = (int) tags.number(TiffTags.WIDTH, 0);
        int height = (int) tags.number(TiffTags.HEIGHT, 0);
        long block = Math.max(
                1,
                Math.min(
                        16L * CELLS_AT_ONCE / width,
                        tags.number(TiffTags.TILE_HEIGHT, tags.number(TiffTags.ROWS_PER_STRIP, height))));
        int rows = (int) (block * Math.max(1, CELLS_AT_ONCE / width / block));
        boolean unsigned = tags.number(TiffTags.SAMPLE_FORMAT, 1) == 1;
        long bits = tags.number(TiffTags.BITS, 1);
        boolean signedBytes = bits == 8 && !unsigned;
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
        try {
            reader.setInput(in);
            double[] line = new double[width];
            for (int top = 0; top < height; top += rows) {
                ImageReadParam part = reader.getDefaultReadParam();
                part.setSourceRegion(new Rectangle(0, top, width, Math.min(rows, height - top)));
                Raster band = reader.readRaster(0, part);
                for (int row = 0; row < band.getHeight(); row++) {
                    band.getSamples(band.getMinX(), band.getMinY() + row, width, 1, 0, line);
                    for (int column = 0; column < width; column++) {
                        double value = line[column];
                        keep(
                                unsigned && value < 0
                                        ? value + (1L << bits)
                                        : signedBytes && value > 127 ? value - 256 : value,
                                column,
                                top + row);
                    }
                }
            }
        } finally {
            reader.dispose();
        }
    }

    private void keep(double stored, int column, int row) {
        double value = stored * scale + offset;
        if (value == 0 || !Double.isFinite(value) || stored == nodata || isRoundedNodata(stored)) {
            return;
        }
        if (value < 0) {
            throw input.fault("the cell in row " + (row + 1) + ", column " + (column + 1) + " is " + Numbers.text(value)
                    + "; demand must be 0 or more. If that means no data, say so, as with: gdal_translate -a_nodata "
                    + Numbers.text(stored));
        }
        x.add(centres[0] + centres[1] * column + centres[2] * row);
        y.add(centres[3] + centres[4] * column + centres[5] * row);
        values.add(value);
    }

    /** The tag is text, and often has other digits than a float32 cell. */
    private boolean isRoundedNodata(double stored) {
        return stored == (float) nodata || (Math.abs(nodata) > 1e30 && Math.abs(stored / nodata - 1) < 1e-5);
    }
}
