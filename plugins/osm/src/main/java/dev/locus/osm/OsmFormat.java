package dev.locus.osm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.InputFormat;
import dev.locus.osm.internal.file.Extract;
import dev.locus.osm.internal.file.Pbf;
import dev.locus.osm.internal.file.Xml;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** The streets of an extract, in PBF or XML, as the {@code mode} may use them and at the {@code cost} that is asked for. */
public final class OsmFormat implements InputFormat {
    /** Creates the format. */
    public OsmFormat() {}

    @Override
    public String name() {
        return "osm";
    }

    @Override
    public List<String> endings() {
        return List.of(".pbf", ".osm", ".osh", ".osm.bz2", ".osh.bz2");
    }

    @Override
    public boolean recognises(Input input) {
        return isPbf(input) || start(input).matches("(?s).*<osm[\\s>].*");
    }

    private static boolean isPbf(Input input) {
        return start(input).startsWith("OSMHeader", 6);
    }

    private static String start(Input input) {
        return new String(input.start(), StandardCharsets.ISO_8859_1);
    }

    @Override
    public void read(Input input, Content content) throws IOException {
        Extract extract = new Extract(input, content);
        if (isPbf(input)) {
            new Pbf(input, extract).read();
        } else if (start(input).startsWith("BZh")) {
            new Xml(input, extract)
                    .read(new InputStreamReader(
                            new BZip2CompressorInputStream(new BufferedInputStream(input.stream()), true), UTF_8));
        } else {
            new Xml(input, extract).read(input.reader());
        }
        content.coordinateSystem("EPSG:4326");
        extract.finish();
    }
}
