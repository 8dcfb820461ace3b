package dev.locus.gis.internal.raster;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Column;
import dev.locus.api.spi.Numbers;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** Reads one band of a GeoTIFF a row at a time. Of demand it keeps only the cells above 0. */
public final class TiffCells {
    private static final long MASK_OF_THE_FULL_IMAGE = 4;

    private final Input input;
    private final Path file;
    private final List<TiffTags> images;
    private final TiffTags tags;
    private final Sidecars sidecars;
    private final boolean hasAlpha;
    private final int band;
    private final double[] centres;
    private final double nodata;
    private final double usersNodata;
    private final double scale;
    private final double offset;
    private final DoubleArrayList x = new DoubleArrayList();
    private final DoubleArrayList y = new DoubleArrayList();
    private final DoubleArrayList values = new DoubleArrayList();
    private long atTheLargest;

    private TiffCells(Input input) throws IOException {
        this.input = input;
        file = input.file();
        images = TiffTags.of(file);
        tags = images.get(0);
        sidecars = new Sidecars(file);
        double[] extras = tags.numbers(TiffTags.EXTRA_SAMPLES);
        hasAlpha = extras.length > 0 && extras[extras.length - 1] > 0;
        band = chooseBand((int) tags.number(TiffTags.BANDS, 1) - (hasAlpha ? 1 : 0));
        centres = sidecars.centres(new GeoKeys(tags).centres())
                .orElseThrow(() ->
                        input.fault("it is a picture with no place on the map, or is cut off; export it as a GeoTIFF"));
        nodata = sidecars.ofBand(band, "NoDataValue").orElseGet(() -> Numbers.parse(tags.text(TiffTags.NODATA)));
        usersNodata = input.setting("nodata").map(Numbers::parse).orElse(Double.NaN);
        scale = sidecars.ofBand(band, "Scale").or(() -> metadata("scale")).orElse(1.0);
        offset = sidecars.ofBand(band, "Offset").or(() -> metadata("offset")).orElse(0.0);
    }

    public static void read(Input input, Content content) throws IOException {
        try {
            TiffCells cells = new TiffCells(input);
            cells.sidecars.system(new GeoKeys(cells.tags).system()).ifPresent(content::coordinateSystem);
            if (cells.decode(content)) {
                return;
            }
            if (cells.values.isEmpty()) {
                throw input.fault("every cell is 0 or NODATA; is it the right raster?");
            }
            content.raster(
                    Column.wrap(cells.x.toArray()),
                    Column.wrap(cells.y.toArray()),
                    Column.wrap(cells.values.toArray()));
        } catch (IIOException | EOFException | ZipException e) {
            throw input.fault("it is damaged or cut off (" + e.getMessage() + "); copy it again");
        }
    }

    private int chooseBand(int bands) {
        Optional<String> wanted = input.setting("band");
        double number = wanted.map(Numbers::parse).orElse(bands == 1 ? 1.0 : 0);
        if (!(number >= 1 && number <= bands && number == Math.rint(number))) {
            throw input.fault(wanted.map(text -> "`band` is " + text + ", but ").orElse("") + "it has " + bands
                    + (bands == 1 ? " band" : " bands") + "; give `band` a number from 1 to " + bands);
        }
        return (int) number - 1;
    }

    /** GDAL keeps a band's scale and offset in a scrap of XML. */
    private Optional<Double> metadata(String role) {
        return Pattern.compile("<Item([^>]*role=\"" + role + "\"[^>]*)>([^<]+)<")
                .matcher(tags.text(TiffTags.METADATA))
                .results()
                .filter(found ->
                        !found.group(1).contains("sample=") || found.group(1).contains("sample=\"" + band + "\""))
                .findFirst()
                .map(found -> Double.valueOf(found.group(2)));
    }

    /** The band that is 0 where the raster has no data: an image of its own, a file beside it, or the alpha band. */
    private @Nullable Band openMask() throws IOException {
        for (TiffTags image : images) {
            if (image.number(TiffTags.SUBFILE_TYPE, 0) == MASK_OF_THE_FULL_IMAGE) {
                return new Band(file, image, 0, input);
            }
        }
        Optional<Path> beside = sidecars.mask();
        if (beside.isPresent()) {
            TiffTags masks = TiffTags.of(beside.get()).get(0);
            return new Band(beside.get(), masks, masks.number(TiffTags.BANDS, 1) > band ? band : 0, input);
        }
        return hasAlpha ? new Band(file, tags, (int) tags.number(TiffTags.BANDS, 1) - 1, input) : null;
    }

    /** Returns whether the raster was wanted whole, and has been handed over. */
    private boolean decode(Content content) throws IOException {
        try (Band cells = new Band(file, tags, band, input);
                Band mask = openMask()) {
            if (mask != null && (mask.width != cells.width || mask.height != cells.height)) {
                throw input.fault("its mask has another size than the raster; is the .msk file beside it its own?");
            }
            double[] line = new double[cells.width];
            double[] shown = new double[cells.width];
            double largest = cells.largest();
            Arrays.fill(shown, 1);
            Optional<Content.Rows> whole = content.grid(cells.width, cells.height, centres.clone());
            for (int row = 0; row < cells.height; row++) {
                cells.next(line);
                if (mask != null) {
                    mask.next(shown);
                }
                for (int column = 0; column < line.length; column++) {
                    double stored = line[column];
                    line[column] = shown[column] > 0 ? valueOf(stored) : Double.NaN;
                    atTheLargest += stored == largest && !Double.isNaN(line[column]) ? 1 : 0;
                    if (whole.isEmpty()) {
                        keep(line[column], stored, column, row);
                    }
                }
                whole.ifPresent(rows -> rows.add(line));
            }
            if (atTheLargest > 0 && largest > 1) {
                String value = largest > 1e20 ? Double.toString(largest) : Numbers.text(largest);
                input.warn(atTheLargest + " cells hold " + value + ", the largest number of their type, and count as "
                        + (whole.isPresent() ? "values" : "demand") + "; if it means no data, give `nodata` " + value);
            }
            return whole.isPresent();
        }
    }

    /** Returns a cell's value, or NaN if it has none. */
    private double valueOf(double stored) {
        double value = stored * scale + offset;
        return !Double.isFinite(value) || marks(nodata, stored) || marks(usersNodata, stored) ? Double.NaN : value;
    }

    private void keep(double value, double stored, int column, int row) {
        if (value == 0 || Double.isNaN(value)) {
            return;
        }
        if (value < 0) {
            throw input.fault("the cell in row " + (row + 1) + ", column " + (column + 1) + " is " + Numbers.text(value)
                    + "; demand must be 0 or more. If that means no data, give `nodata` " + Numbers.text(stored));
        }
        x.add(centres[0] + centres[1] * column + centres[2] * row);
        y.add(centres[3] + centres[4] * column + centres[5] * row);
        values.add(value);
    }

    /** A marker is text, and often has other digits than a float32 cell. */
    private static boolean marks(double marker, double stored) {
        return stored == marker
                || stored == (float) marker
                || (Math.abs(marker) > 1e30 && Math.abs(stored / marker - 1) < 1e-5);
    }
}
