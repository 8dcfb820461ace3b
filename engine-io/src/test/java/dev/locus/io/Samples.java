package dev.locus.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;

/** One small valid file of each format. */
final class Samples {
    static final Map<String, String> BY_NAME = new TreeMap<>(
            Map.of(
                    "edges.csv", "from,to,length\nhub,a,1.5\nhub,b,2.25\nhub,c,4\n",
                    "points.csv", "id,lat,lon,weight\na,1.5,2,3\nb,\"4\",5,6\n",
                    "costs.csv", "demand,site,cost,weight\nm,n,2,1\nm,s,,1\nf,n,9,4\n",
                    "wide.csv", ",n,s\nm,2,\nf,9,1\n",
                    "grid.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 10\ncellsize 2\nNODATA_value -1\n5 -1\n0 2\n",
                    "tree.nex",
                            "#NEXUS\nbegin taxa; taxlabels x 'y z'; end;\nbegin trees; translate 1 x, 2 'y z';\ntree t = [&U] (1[&a={1,2}]:1,(2:2)100:3);\nend;\n",
                    "places.geojson",
                            "{\"features\":[{\"geometry\":{\"coordinates\":[2,1,99],\"type\":\"Point\"},\"id\":7,\"type\":\"Feature\",\"properties\":{\"weight\":3}}],\"type\":\"FeatureCollection\"}",
                    "graph.graphml",
                            "<graphml><key id='d' for='edge' attr.name='length'><default>2</default></key><graph><edge source='a' target='b'/><node id='a'/><node id='b'/><edge source='a' target='b'><data key='d'>5</data></edge></graph></graphml>",
                    "pmed.txt", " 3 3 2\n 1 2 5\n 2 3 1\n 2 1 7\n",
                    "upper.tsp",
                            "DIMENSION: 3\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\nEOF\n"));

    private Samples() {}

    static Path write(Path folder, String name, byte[] content) {
        try {
            return Files.write(folder.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(Path folder, String name, String content) {
        return write(folder, name, content.getBytes(UTF_8));
    }

    static byte[] gzip(byte[] content) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
