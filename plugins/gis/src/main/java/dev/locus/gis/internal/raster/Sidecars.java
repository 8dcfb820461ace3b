package dev.locus.gis.internal.raster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locus.api.spi.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the files beside a raster say of it: GDAL's {@code .aux.xml}, which counts before the raster's own tags, a world file and a {@code .prj}. */
final class Sidecars {
    private static final int MOST_BYTES = 16 << 20;

    private final Path raster;
    private final String auxiliary;

    Sidecars(Path raster) throws IOException {
        this.raster = raster;
        auxiliary = text(raster.getFileName() + ".aux.xml").orElse("");
    }

    private Optional<String> text(String name) throws IOException {
        Path file = raster.resolveSibling(name);
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Optional.of(new String(in.readNBytes(MOST_BYTES), UTF_8).replace("\uFEFF", ""));
        }
    }

    private Optional<String> withEnding(String ending) throws IOException {
        return text(String.valueOf(raster.getFileName()).replaceFirst("\\.[^.]*$", "") + ending);
    }

    private static Optional<String> element(String name, String xml) {
        return Pattern.compile("<" + name + "(?:\\s[^>]*)?>([^<]+)<")
                .matcher(xml)
                .results()
                .findFirst()
                .map(found -> found.group(1).strip().replace("&quot;", "\"").replace("&amp;", "&"));
    }

    /** Returns a number of a band that is counted from 0, such as its {@code NoDataValue}. */
    Optional<Double> ofBand(int band, String name) {
        return Arrays.stream(auxiliary.split("<PAMRasterBand", 0))
                .skip(1)
                .filter(part -> part.matches("(?s)[^>]*band=\"" + (band + 1) + "\".*"))
                .flatMap(part -> element(name, part).stream())
                .findFirst()
                .map(Numbers::parse);
    }

    Optional<String> system(Optional<String> own) throws IOException {
        Optional<String> said = element("SRS", auxiliary).or(() -> own);
        return said.isPresent() ? said : withEnding(".prj").filter(text -> text.contains("["));
    }

    /** Returns where the cells' centres are, in the form of {@link GeoKeys#centres}. */
    Optional<double[]> centres(Optional<double[]> own) throws IOException {
        Optional<double[]> said = element("GeoTransform", auxiliary)
                .flatMap(Sidecars::six)
                .map(map -> new double[] {
                    map[0] + (map[1] + map[2]) / 2, map[1], map[2], map[3] + (map[4] + map[5]) / 2, map[4], map[5]
                })
                .or(() -> own);
        return said.isPresent()
                ? said
                : withEnding(".tfw").flatMap(Sidecars::six).map(map ->
                        new double[] {map[4], map[0], map[2], map[5], map[1], map[3]});
    }

    private static Optional<double[]> six(String text) {
        return Optional.of(Arrays.stream(text.strip().split("[,\\s]+", 0))
                        .mapToDouble(Numbers::parse)
                        .filter(Double::isFinite)
                        .toArray())
                .filter(numbers -> numbers.length == 6);
    }

    /** Returns GDAL's file of a mask, if there is one. */
    Optional<Path> mask() {
        return Optional.of(raster.resolveSibling(raster.getFileName() + ".msk")).filter(Files::isRegularFile);
    }
}
