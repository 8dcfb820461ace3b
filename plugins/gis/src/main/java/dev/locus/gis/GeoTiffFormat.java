package dev.locus.gis;

import dev.locus.gis.internal.Parts;
import dev.locus.gis.internal.raster.TiffCells;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.InputFormat;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The cells of one band of a GeoTIFF that hold anything. */
public final class GeoTiffFormat implements InputFormat {
    /** Creates the format. */
    public GeoTiffFormat() {}

    @Override
    public String name() {
        return "geotiff";
    }

    @Override
    public List<String> endings() {
        return List.of(".tif", ".tiff");
    }

    @Override
    public boolean recognises(Input input) {
        return Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(Parts.start(input)::startsWith);
    }

    @Override
    public void read(Input input, Content content) throws IOException {
        if (!recognises(input)) {
            throw input.fault("it is not a TIFF file; is it the right file, and whole?");
        }
        TiffCells.read(input, content);
    }
}
