package dev.locus.gis;

import dev.locus.gis.internal.Parts;
import dev.locus.gis.internal.Shapefile;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.InputFormat;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A shapefile with the files beside it, loose or in a zip. */
public final class ShapefileFormat implements InputFormat {
    /** Creates the format. */
    public ShapefileFormat() {}

    @Override
    public String name() {
        return "shapefile";
    }

    @Override
    public List<String> endings() {
        return List.of(".shp", ".zip");
    }

    @Override
    public boolean recognises(Input input) {
        return Parts.isZip(input) || Parts.start(input).startsWith("\0\0'\n");
    }

    @Override
    public void read(Input input, Content content) throws IOException {
        if (!Parts.isZip(input)) {
            new Shapefile(input, input.file()).read(content);
            return;
        }
        Parts.requireModestZip(input);
        try (FileSystem zip = FileSystems.newFileSystem(input.file());
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            List<Path> found = entries.filter(entry -> entry.toString().matches("(?is)(?!/__MACOSX/).*\\.shp"))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw input.fault(
                        "there is no shapefile in this zip; unpack it, and give the file that holds the data");
            }
            boolean twins = found.stream().map(Path::getFileName).distinct().count() < found.size();
            List<String> names = found.stream()
                    .map(entry ->
                            String.valueOf(twins ? entry : entry.getFileName()).replaceAll("(?i)^/|\\.shp$", ""))
                    .toList();
            new Shapefile(input, found.get(Parts.choose(input, "layer", names))).read(content);
        }
    }
}
