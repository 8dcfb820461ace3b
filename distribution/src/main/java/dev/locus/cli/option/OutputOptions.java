package dev.locus.cli.option;

import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.SpatialProblem;
import dev.locus.api.Terrain;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import dev.locus.cli.runtime.Session;
import dev.locus.core.Engine;
import dev.locus.io.InputException;
import dev.locus.io.Report;
import dev.locus.io.output.OutputFile;
import dev.locus.io.spi.OutputFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is written, and where. The files are checked before any work is done. */
public final class OutputOptions {
    /** The format of a command that has no report. */
    public static final Option<String> TEXT_OR_JSON = Option.of("format", "text|json", "Default: text.", text -> {
        if (!text.matches("(?i)text|json")) {
            throw new InputException("--format is " + text + "; this command writes text or json");
        }
        return text.toLowerCase(Locale.ROOT);
    });

    public static final Option<String> FORMAT =
            Option.text("format", "FORMAT", "text, json, csv, geojson, or a plugin's. Default: text.");
    private static final Option<Boolean> EXPLAIN =
            Option.flag("explain", "Show what was detected, and each solver's estimate or reason.");
    private static final Option<String> ASSIGNMENTS =
            Option.text("assignments", "FILE", "Write each demand, its facility and the distance as CSV.");
    private static final Option<String> PLOT = Option.text(
                    "plot", "FILE.svg|FILE.html", "Draw the answer, as a picture or as a page to explore.")
            .repeatable();
    private static final Option<String> OUTPUT = Option.text(
                    "output",
                    "FILE",
                    "Also write the answer in the format of this name: .html, .xlsx, .gpkg, .geojson, .tif and others.")
            .repeatable();
    public static final List<Option<?>> ALL = List.of(FORMAT, EXPLAIN, ASSIGNMENTS, PLOT, OUTPUT);

    private final Arguments given;
    private final Session session;
    private final OutputFormat format;
    private final List<Consumer<Report>> files = new ArrayList<>();
    private final Set<String> formats = new HashSet<>();

    public OutputOptions(Words words, Session session, List<Path> inputs, Supplier<Engine> engine) {
        this.session = session;
        given = words.of(ALL);
        OutputFormat asked = named(given.find(FORMAT).orElse("text"), engine);
        format = session.isBatch()
                ? find(candidate -> candidate.name().equals("json"), List::of).orElseThrow()
                : asked;
        formats.add(format.name());
        List<Path> taken = new ArrayList<>(inputs);
        session.warn(warnings());
        given.find(ASSIGNMENTS)
                .map(file -> claim("assignments", file, taken))
                .ifPresent(file -> files.add(report -> file.write(report::writeAssignments)));
        for (String plot : given.all(PLOT)) {
            if (!plot.toLowerCase(Locale.ROOT).matches("(?s).*\\.(svg|html?)")) {
                throw new InputException("--plot is " + plot + "; the name must end in .svg or .html");
            }
            addFile("plot", plot, taken, engine);
        }
        given.all(OUTPUT).forEach(output -> addFile("output", output, taken, engine));
    }

    public static boolean isJson(Words words, Session session) {
        return session.isBatch()
                || words.of(List.of(TEXT_OR_JSON)).find(TEXT_OR_JSON).orElse("").equals("json");
    }

    public static Optional<OutputFormat> find(Predicate<OutputFormat> fits, Supplier<List<OutputFormat>> ofPlugins) {
        return OutputFormat.standard().stream()
                .filter(fits)
                .findFirst()
                .or(() -> ofPlugins.get().stream().filter(fits).findFirst());
    }

    private static String known(Supplier<Engine> engine, Function<OutputFormat, Stream<String>> names) {
        return Stream.concat(OutputFormat.standard().stream(), engine.get().extensions(OutputFormat.class).stream())
                .flatMap(names)
                .collect(Collectors.joining(", "));
    }

    /** Returns the format with a name, or lists the names. */
    public static OutputFormat named(String name, Supplier<Engine> engine) {
        return find(
                        candidate -> candidate.name().equalsIgnoreCase(name),
                        () -> engine.get().extensions(OutputFormat.class))
                .orElseThrow(() -> new InputException("--format is " + name + "; it must be one of "
                        + known(engine, candidate -> Stream.of(candidate.name()))));
    }

    /** Returns the format that a file's ending asks for, or lists the endings. */
    public static OutputFormat ofFile(String option, String name, Supplier<Engine> engine) {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return find(
                        candidate -> candidate.endings().stream().anyMatch(plain::endsWith),
                        () -> engine.get().extensionsFor(OutputFormat.class, plain))
                .orElseThrow(() -> new InputException("--" + option + " is " + name + "; the name must end in one of "
                        + known(engine, candidate -> candidate.endings().stream())));
    }

    private void addFile(String option, String name, List<Path> taken, Supplier<Engine> engine) {
        OutputFormat own = ofFile(option, name, engine);
        formats.add(own.name());
        OutputFile file = claim(option, name, taken);
        files.add(report -> file.writeBytes(out -> own.write(report, out)));
    }

    private OutputFile claim(String option, String name, List<Path> taken) {
        if (name.equals("-")) {
            throw new InputException("--" + option + " is -; standard output has the answer, so name a file");
        }
        OutputFile file = new OutputFile(session.resolve(name), taken);
        taken.add(session.resolve(name));
        return file;
    }

    public List<String> warnings() {
        return given
                .find(ASSIGNMENTS)
                .filter(file -> file.matches("(?is).*\\.(xlsx?|ods|gpkg|shp|parquet|(geo)?json)"))
                .map(
                        file -> file
                                + " will hold CSV, whatever its name; end the name in .csv, or write other formats with --output")
                .stream()
                .toList();
    }

    public boolean explains() {
        return given.isOn(EXPLAIN);
    }

    public boolean wantsDetails() {
        return formats.stream().anyMatch(OutputOptions::hasDetails);
    }

    /** Returns whether a format is handed on to a reader, and so has all figures. */
    public static boolean hasDetails(String format) {
        return format.equals("html") || isOfPlugin(format);
    }

    private static boolean isOfPlugin(String format) {
        return OutputFormat.standard().stream()
                .noneMatch(standard -> standard.name().equals(format));
    }

    /** Returns whether a plugin's format is asked for, which may have room for the user's own columns. */
    public boolean wantsOwnData() {
        return formats.stream().anyMatch(OutputOptions::isOfPlugin);
    }

    public boolean writesFiles() {
        return !files.isEmpty();
    }

    /** Refuses, before it is solved, a problem that cannot be written as asked. */
    public void requireFit(Problem<?> problem) {
        Set<String> wanted = new HashSet<>(formats);
        given.find(ASSIGNMENTS).ifPresent(file -> wanted.add("assignments"));
        requireFit(problem, wanted);
    }

    /** Refuses a problem that cannot be written in one of some formats, or as its assignments. */
    public static void requireFit(Problem<?> problem, Set<String> formats) {
        if (formats.contains("assignments")
                && !problem.describe(Optional.empty(), Numbers::text).placesFacilities()) {
            throw new InputException(
                    "a " + problem.kind() + " has no facilities, so there is nothing for --assignments; leave it out");
        }
        if (formats.contains("geotiff")
                && !(problem instanceof SpatialProblem<?> spatial && spatial.space() instanceof Terrain)) {
            throw new InputException(
                    "a GeoTIFF has the travel times over a terrain; give --friction, --speed or --landcover, or write another format");
        }
        if ((formats.contains("svg") || formats.contains("html")) && !(problem instanceof SpatialProblem)) {
            throw new InputException(
                    "a " + problem.kind() + " has no space, so there is nothing for --plot; leave it out");
        }
    }

    public void writeFiles(Report report) {
        files.forEach(file -> file.accept(report));
    }

    public void print(Report report) throws IOException {
        format.write(report.withExplanation(explains()), session.bytes());
        session.bytes().flush();
        if (!List.of("text", "json").contains(format.name())) {
            // The other formats have no place for the routing table, and some have none for the status.
            report.parts().forEach((label, part) -> {
                Result<?> result = part.result();
                session.err().print(explains() ? Report.explain(result.plan()) : "");
                if (result.solution().isEmpty()
                        || result.gap().orElse(0) > 0
                        || result.limit().isPresent()) {
                    session.warn(List.of((label.isEmpty() ? "" : label + ": ") + "the status is " + result.status()
                            + (result.gap().isPresent()
                                    ? ", with a gap of "
                                            + Numbers.rounded(100 * result.gap().getAsDouble(), 3) + "%"
                                    : "")
                            + result.message().map(why -> ": " + why).orElse("")));
                }
            });
            session.err().flush();
        }
    }
}
