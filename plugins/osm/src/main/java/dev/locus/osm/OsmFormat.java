package dev.locus.osm;

import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.InputFormat;
import dev.locus.osm.internal.file.Extract;
import dev.locus.osm.internal.file.Pbf;
import dev.locus.osm.internal.file.Xml;
import dev.locus.osm.internal.rules.Mode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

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
        return List.of(".pbf", ".osm");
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
        Mode mode = Mode.valueOf(input.setting("mode").orElse("drive").toUpperCase(Locale.ROOT));
        Extract extract = new Extract(input, mode, input.setting("cost").equals(Optional.of("time")));
        if (isPbf(input)) {
            new Pbf(input, extract).read();
        } else {
            new Xml(input, extract).read();
        }
        content.coordinateSystem("EPSG:4326");
        extract.handTo(content);
    }
}
