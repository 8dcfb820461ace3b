package dev.locus.io.internal.intake;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Space;
import dev.locus.api.Unit;
import dev.locus.io.InputException;
import dev.locus.io.internal.read.Attributes;
import dev.locus.io.internal.read.Features;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Places;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Source;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.InputFormat;
import dev.locus.io.spi.Shape;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One open file, as a format sees it, and what that format hands over. A subclass says what the file is wanted for. */
abstract class Intake implements Input, Content {
    private Source source;
    private final Reading reading;
    private String format = "";
    private Optional<Path> copy = Optional.empty();
    private Optional<Features> features = Optional.empty();
    private Optional<Places> raster = Optional.empty();
    private Optional<TextFormat> ofTables = Optional.empty();
    private Optional<String> system = Optional.empty();
    private Optional<Unit> unit = Optional.empty();

    Intake(Source source, Reading reading) {
        this.source = source;
        this.reading = reading;
    }

    /** Takes a space. */
    void take(Loaded loaded) {
        throw unfit();
    }

    /** Takes places. */
    void take(Places places) {
        throw unfit();
    }

    /** Takes the cells of an ASCII grid. */
    void takeGrid(Places cells) {
        take(cells);
    }

    /** Takes text that is in no other format. */
    void takeTable(Source table) throws IOException {
        throw unfit();
    }

    /** The ids that features may stand for, if they are to be found by id. */
    Optional<Ids> knownIds() {
        return Optional.empty();
    }

    /** Says what the table inside a workbook or its like holds. */
    final void readTablesAs(TextFormat chosen) {
        ofTables = Optional.of(chosen);
    }

    /** Whether the places have weights. */
    boolean isDemand() {
        return false;
    }

    /** The error for content of which no use can be made here. */
    abstract InputException unfit();

    /** Has a format read the file. Whatever a plugin's libraries throw on a damaged file is a fault of that file. */
    final void readAs(InputFormat chosen) throws IOException {
        format = chosen.name();
        try {
            if (chosen instanceof TextFormat) {
                requireText();
            }
            chosen.read(this, this);
        } catch (InputException | UncheckedIOException | IllegalArgumentException worded) {
            throw worded;
        } catch (RuntimeException | LinkageError e) {
            if (chosen instanceof TextFormat) {
                throw e;
            }
            throw fault("it cannot be read as " + format + " ("
                    + Objects.toString(e.getMessage(), e.getClass().getSimpleName()) + "); is it whole?");
        } finally {
            if (copy.isPresent()) {
                Files.deleteIfExists(copy.get());
            }
        }
        features.ifPresent(all -> take(all.toPlaces(isDemand(), frame())));
        raster.ifPresent(cells -> take(cells.withFrame(frame())));
    }

    /** GeoJSON is in degrees unless it says otherwise. */
    final Frame frame() {
        return system.map(Frame::declared).orElse(format.equals("geojson") ? Frame.DEGREES : Frame.PLAIN);
    }

    /** The coordinate system as the file gives it. */
    final Optional<String> declaredSystem() {
        return system;
    }

    final String format() {
        return format;
    }

    final Optional<Unit> unit() {
        return unit;
    }

    final Source source() {
        return source;
    }

    final Reading reading() {
        return reading;
    }

    final Table open(Set<Role> roles, int leastWidth) {
        return reading.open(source, roles, leastWidth, id -> false);
    }

    final void requireText() {
        if (source.isShort() && source.head().isBlank()) {
            throw fault("the file is empty");
        }
    }

    final boolean endsWith(String ending) {
        String name = name().toLowerCase(Locale.ROOT);
        return name.endsWith(ending) || name.endsWith(ending + ".gz");
    }

    final boolean hasEnding(InputFormat candidate) {
        return candidate.endings().stream().anyMatch(this::endsWith);
    }

    @Override
    public final String name() {
        return source.name();
    }

    @Override
    public final byte[] start() {
        return source.start();
    }

    @Override
    public final InputStream stream() {
        return source.bytes();
    }

    @Override
    public final Reader reader() {
        return source.reader();
    }

    @Override
    public final Path file() throws IOException {
        if (source.file().isEmpty() && copy.isEmpty()) {
            copy = Optional.of(Files.createTempFile("locus-", ".part"));
            try (OutputStream out = Files.newOutputStream(copy.get())) {
                stream().transferTo(out);
            }
        }
        return source.file().or(() -> copy).orElseThrow();
    }

    @Override
    public final Optional<String> setting(String name) {
        return reading.settings().get(name);
    }

    @Override
    public final void warn(String warning) {
        reading.warn(name() + ": " + warning);
    }

    @Override
    public final InputException fault(String problem) {
        return source.fault(problem);
    }

    @Override
    public final void space(Space space) {
        take(new Loaded(space, format));
    }

    @Override
    public final void table(Iterator<List<String>> rows) throws IOException {
        Source file = source;
        source = file.ofRows(rows);
        try {
            if (ofTables.isPresent()) {
                ofTables.get().read(this, this);
            } else {
                takeTable(source);
            }
        } finally {
            source = file;
        }
    }

    @Override
    public final void raster(Column x, Column y, Column values) {
        if (values.size() == 0) {
            throw fault("every cell is NODATA; there is no demand");
        }
        raster = Optional.of(new Places(
                name(),
                List.of(x, y),
                Ids.numbered(1, values.size()),
                Optional.of(values),
                Frame.PLAIN,
                Attributes.at(row -> name())));
    }

    @Override
    public void feature(Shape shape, Map<String, String> attributes, long number) {
        features = features.or(() ->
                Optional.of(new Features(name(), format.equals("geojson") ? "line" : "feature", knownIds(), reading)));
        features.get().add(shape, attributes, number);
    }

    @Override
    public void street(long[] nodes, double[] coordinates, double forward, double backward) {
        throw streetsAreNoPlaces();
    }

    @Override
    public Optional<Way> way(Map<String, String> tags) {
        throw streetsAreNoPlaces();
    }

    private InputException streetsAreNoPlaces() {
        return fault("it holds streets, which are no places; give it as `roads`, beside a file of demand");
    }

    @Override
    public final void unit(Unit given) {
        unit = Optional.of(given);
    }

    @Override
    public final void coordinateSystem(String definition) {
        system = Optional.of(definition);
    }
}
