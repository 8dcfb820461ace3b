package dev.locus.gis.internal.raster;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** The tags of one image in a TIFF file. */
record TiffTags(Directory directory) {
    static final int SUBFILE_TYPE = 254;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS = 258;
    static final int COMPRESSION = 259;
    static final int STRIP_OFFSETS = 273;
    static final int BANDS = 277;
    static final int ROWS_PER_STRIP = 278;
    static final int STRIP_BYTES = 279;
    static final int PLANES = 284;
    static final int PREDICTOR = 317;
    static final int TILE_WIDTH = 322;
    static final int TILE_HEIGHT = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTES = 325;
    static final int EXTRA_SAMPLES = 338;
    static final int SAMPLE_FORMAT = 339;
    static final int PIXEL_SCALE = 33550;
    static final int TIE_POINTS = 33922;
    static final int TRANSFORMATION = 34264;
    static final int GEO_KEYS = 34735;
    static final int GEO_NUMBERS = 34736;
    static final int GEO_TEXTS = 34737;
    static final int METADATA = 42112;
    static final int NODATA = 42113;

    /** Returns the tags of each image in a file. */
    static List<TiffTags> of(Path file) throws IOException {
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            CompoundDirectory images = (CompoundDirectory) new TIFFReader().read(in);
            return IntStream.range(0, images.directoryCount())
                    .mapToObj(k -> new TiffTags(images.getDirectory(k)))
                    .toList();
        }
    }

    /** Returns none for a tag that is absent. */
    double[] numbers(int tag) {
        Entry entry = directory.getEntryById(tag);
        Object value = entry == null ? new double[0] : entry.getValue();
        return value instanceof Number single
                ? new double[] {single.doubleValue()}
                : IntStream.range(0, Array.getLength(value))
                        .mapToDouble(k -> ((Number) Array.get(value, k)).doubleValue())
                        .toArray();
    }

    long number(int tag, long fallback) {
        double[] all = numbers(tag);
        return all.length == 0 ? fallback : (long) all[0];
    }

    String text(int tag) {
        Entry entry = directory.getEntryById(tag);
        return entry == null ? "" : entry.getValueAsString();
    }
}
