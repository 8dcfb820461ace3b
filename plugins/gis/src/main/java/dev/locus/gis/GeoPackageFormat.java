package dev.locus.gis;

import dev.locus.gis.internal.Layers;
import dev.locus.gis.internal.Parts;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.InputFormat;
import java.io.IOException;
import java.util.List;

/** One layer of a GeoPackage. */
public final class GeoPackageFormat implements InputFormat {
    /** Creates the format. */
    public GeoPackageFormat() {}

    @Override
    public String name() {
        return "geopackage";
    }

    @Override
    public List<String> endings() {
        return List.of(".gpkg");
    }

    @Override
    public boolean recognises(Input input) {
        return Parts.start(input).startsWith("SQLite format 3");
    }

    @Override
    public void read(Input input, Content content) throws IOException {
        if (!recognises(input)) {
            throw input.fault("it is not a GeoPackage; is it the right file, and whole?");
        }
        Layers.read(input, content);
    }
}
