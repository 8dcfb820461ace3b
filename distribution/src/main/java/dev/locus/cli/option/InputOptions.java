package dev.locus.cli.option;

import dev.locus.api.Metric;
import dev.locus.api.Rounding;
import dev.locus.api.Travel;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Session;
import dev.locus.core.Engine;
import dev.locus.io.DecimalMark;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.InstanceReader;
import dev.locus.io.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options that say how to read the input and the files beside it. */
public final class InputOptions {
    public static final String HELP = "Points, a raster, edges, costs or a tree; - is standard input.";

    private static final Option<String> NODES =
            Option.text("nodes", "FILE", "Weights as id,weight, and perhaps coordinates. An unlisted node weighs 0.");
    private static final Option<String> COLUMNS = Option.text(
                    "columns",
                    "ROLE=NAME,...",
                    "Which column, by name or number, is from, to, length, id, weight, x, y, z, lat, lon, demand, site or cost. existing.lat=N means one file.")
            .repeatable();
    private static final Option<Metric> METRIC =
            Option.choice("metric", "The distance between points.", List.of(Metric.values()));
    private static final Option<Boolean> UNWEIGHTED = Option.flag("unweighted", "Count every positive weight as 1.");
    private static final Option<String> ROADS = Option.text(
            "roads",
            "FILE",
            "Measure along the streets of an OpenStreetMap extract or a layer of lines, or burn them into a terrain.");
    private static final Option<Double> OFF_ROAD = Option.of(
            "off-road",
            "KMH",
            "With --roads: count the straight way to the street and from it, at this speed.",
            InputOptions::speed);

    /** The files of a terrain, each with its setter. */
    private static final List<Map.Entry<Option<String>, BiConsumer<InstanceReader, Path>>> TERRAIN = List.of(
            Map.entry(
                    Option.text("friction", "RASTER", "Measure minutes of travel over a raster of minutes per metre."),
                    InstanceReader::friction),
            Map.entry(Option.text("speed", "RASTER", "The same over a raster of km/h."), InstanceReader::speed),
            Map.entry(
                    Option.text("landcover", "RASTER", "The same over a raster of classes, with --speeds."),
                    InstanceReader::landcover),
            Map.entry(
                    Option.text("speeds", "FILE", "A table of class,speed in km/h, for --landcover and for --roads."),
                    InstanceReader::speeds),
            Map.entry(
                    Option.text(
                            "elevation",
                            "RASTER",
                            "Heights in metres, so that walking over a terrain depends on the slope."),
                    InstanceReader::elevation),
            Map.entry(
                    Option.text(
                            "barriers",
                            "FILE",
                            "Lines and polygons, such as rivers and lakes, that close a terrain's cells."),
                    InstanceReader::barriers));

    private static final Option<Boolean> DIRECTED =
            Option.flag("directed", "Each edge goes from its first end to its second only.");
    private static final Option<Travel> TRAVEL =
            Option.choice("travel", "Who moves along one-way edges. Default: to-facility.", List.of(Travel.values()));
    private static final Option<Boolean> SKIP_BAD_ROWS = Option.flag(
            "skip-bad-rows", "Leave out rows whose coordinates, weight or cost cannot be used, with a warning.");
    private static final Option<double[]> TORUS =
            Option.of("torus", "WxH", "Wrap l1 distances around.", InputOptions::periods);
    private static final Option<Rounding> ROUND =
            Option.choice("round", "Rounding of l2 distances.", List.of(Rounding.values()));
    private static final Option<String> NEGATIVE =
            Option.choice("negative-lengths", "What a negative length is. Default: error.", List.of("error", "zero"));

    private static final Option<Long> TREE =
            Option.whole("tree", "N", "Which of a file's trees to read. Default: the first.", 1, Integer.MAX_VALUE);

    private static final Option<DecimalMark> DECIMAL =
            Option.choice("decimal", "How a table's numbers such as 1,200 are read.", List.of(DecimalMark.values()));

    /** These go to the formats as they are. */
    private static final List<Option<String>> SETTINGS = List.of(
            Option.choice("mode", "How people travel on the roads. Default: drive.", List.of("drive", "walk", "bike")),
            Option.choice(
                    "cost",
                    "Kilometres or minutes on the roads. Default: length, or time with --speeds.",
                    List.of("length", "time")),
            Option.text("roads-layer", "NAME", "The layer of the roads' file."));

    /** Each of these is for the input or, as in sites=VALUE, for the file of another option. */
    private static final List<Option<String>> OF_ONE_FILE = Stream.of(
                    Option.text(
                            "crs",
                            "[FILE=]EPSG:N",
                            "The coordinate system where a file has none, as a code or a .prj file. With a file's option, as in existing=EPSG:32737, it overrides that file's own."),
                    Option.text("layer", "[FILE=]NAME", "Which layer of a GeoPackage or a zip."),
                    Option.text("sheet", "[FILE=]NAME", "Which sheet of a workbook."),
                    Option.text("band", "[FILE=]N", "Which band of a raster, counted from 1."),
                    Option.text(
                            "unit",
                            "[FILE=]UNIT",
                            "What the input's distances, or a list's coordinates, are in, where it does not say."),
                    Option.text("nodata", "[FILE=]VALUE", "A raster value, weight or cost that means none."),
                    Option.text(
                            "as",
                            "[FILE=]FORMAT",
                            "Override detection: edges, points, matrix, grid, newick, geojson, graphml, orlib, tsplib, cap, pmedcap, osrm, or a plugin's."),
                    Option.text("encoding", "[FILE=]NAME", "The files' encoding, such as windows-1250."))
            .map(Option::repeatable)
            .toList();

    private static final Option<String> SITES = Option.text(
            "sites",
            "WHERE",
            "nodes, leaves, anywhere, junctions, cells, or a file of ids or places. Default: leaves for Newick, anywhere for l1 and linf points (not for cover), else nodes.");
    private static final Option<String> EXISTING =
            Option.text("existing", "FILE", "Facilities already there, listed as for --sites.");
    private static final Option<String> RIVALS =
            Option.text("rivals", "FILE", "For compete: the stores of others, listed as for --sites.");
    private static final Option<String> EXCLUDE =
            Option.text("exclude", "FILE", "Places where no facility may go. They remain demand.");
    private static final Option<String> REQUIRE = Option.text(
            "require", "FILE", "Sites that must get a new facility. They count in -p, the budget and the quotas.");
    private static final Option<String> KEEP =
            Option.text("keep", "FILE", "Existing facilities that may neither close nor move.");
    private static final Option<String> GROUP = Option.text(
            "group", "COLUMN", "The group of each site, such as its district, for --quota. zone takes --zones.");
    private static final Option<String> QUOTA = Option.text(
            "quota", "MIN..MAX|FILE", "How many new facilities each group gets, or a table of group,min,max.");
    static final Option<String> ZONES = Option.text(
            "zones",
            "COLUMN|FILE",
            "Report each zone of the plan: a column of the demand, polygons, or a raster of codes.");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})|(\\d{0,9})\\.\\.(\\d{0,9})");
    private static final List<Option<String>> LAYERS = List.of(
            Option.text("sites-layer", "NAME", "The layer or sheet of the sites' file."),
            Option.text("existing-layer", "NAME", "The same for --existing."),
            Option.text("exclude-layer", "NAME", "The same for --exclude."));

    /** Those about how distance is measured. */
    public static final List<Option<?>> OF_TRAVEL = Syntax.join(
            List.of(METRIC, ROADS),
            SETTINGS,
            List.of(OFF_ROAD),
            TERRAIN.stream().map(Map.Entry::getKey).toList(),
            List.of(DIRECTED, TRAVEL, TORUS, ROUND));

    /** Those about the input, which include the above, and those about sites, which not every command takes. */
    public static final List<Option<?>> OF_INPUT = Syntax.join(
            List.of(NODES, COLUMNS, UNWEIGHTED),
            OF_TRAVEL,
            OF_ONE_FILE,
            List.of(SKIP_BAD_ROWS, NEGATIVE, TREE, DECIMAL));

    public static final List<Option<?>> OF_SITES =
            Syntax.join(List.of(SITES, EXISTING, RIVALS, EXCLUDE, REQUIRE, KEEP, GROUP, QUOTA, ZONES), LAYERS);

    private final Arguments given;
    private final Session session;
    private final Path input;
    private final Optional<Integer> threads;

    public InputOptions(Words words, Session session) {
        this.session = session;
        given = words.of(Syntax.join(OF_INPUT, OF_SITES));
        input = session.resolve(words.operands().get(0));
        threads = LimitOptions.threads(words, session);
    }

    public Path input() {
        return input;
    }

    /** Returns every file that the job reads. */
    public List<Path> files(Engines.Key engine) {
        List<Path> files = new ArrayList<>(List.of(input));
        Stream.of(
                        given.find(NODES),
                        sitesFile(),
                        zonesFile(),
                        given.find(EXISTING),
                        given.find(RIVALS),
                        given.find(EXCLUDE),
                        given.find(ROADS),
                        given.find(REQUIRE),
                        given.find(KEEP),
                        given.find(QUOTA).filter(RANGE.asMatchPredicate().negate()))
                .flatMap(Optional::stream)
                .map(session::resolve)
                .forEach(files::add);
        TERRAIN.forEach(file -> given.find(file.getKey()).map(session::resolve).ifPresent(files::add));
        engine.configuration().ifPresent(files::add);
        session.batchFile().ifPresent(files::add);
        if (files.stream().filter(file -> file.toString().equals("-")).count() > 1) {
            throw new InputException("standard input is named twice; it can be only one of the files");
        }
        return files;
    }

    /** A file that is called "junctions" or "cells" stays a file, unless the study has such. */
    private Optional<String> sitesFile() {
        return given.find(SITES)
                .filter(where -> !InstanceReader.PLACES.contains(where)
                        || ((where.equals("junctions")
                                        ? given.find(ROADS).isEmpty()
                                        : where.equals("cells")
                                                && TERRAIN.stream()
                                                        .allMatch(file -> given.find(file.getKey())
                                                                .isEmpty()))
                                && Files.exists(session.resolve(where))));
    }

    /** What has an ending is a file, and so is any other name that a file has. */
    private Optional<String> zonesFile() {
        return given.find(ZONES)
                .filter(name -> name.matches("(?is).*\\.(gpkg|shp|zip|(geo)?json|tiff?|asc|gz|kml)")
                        || Files.isRegularFile(session.resolve(name)));
    }

    public InstanceReader reader(Supplier<Engine> engine) {
        InstanceReader reader = Instance.reader()
                .plugins(engine)
                .unweighted(given.isOn(UNWEIGHTED))
                .directed(given.isOn(DIRECTED))
                .skipBadRows(given.isOn(SKIP_BAD_ROWS))
                .zeroNegativeLengths(given.find(NEGATIVE).orElse("").equals("zero"));
        given.all(COLUMNS).forEach(choices -> chooseColumns(choices, reader));
        given.find(NODES).map(session::resolve).ifPresent(reader::nodes);
        given.find(ROADS).map(session::resolve).ifPresent(reader::roads);
        given.find(OFF_ROAD).ifPresent(reader::offRoad);
        TERRAIN.forEach(file -> given.find(file.getKey())
                .map(session::resolve)
                .ifPresent(path -> file.getValue().accept(reader, path)));
        given.find(EXISTING).map(session::resolve).ifPresent(reader::existing);
        given.find(RIVALS).map(session::resolve).ifPresent(reader::rivals);
        given.find(EXCLUDE).map(session::resolve).ifPresent(reader::exclude);
        sitesFile()
                .map(session::resolve)
                .ifPresentOrElse(
                        file -> {
                            if (!Files.exists(file) && !file.toString().equals("-")) {
                                throw new InputException(file + ": there is no such file; --sites takes "
                                        + String.join(", ", InstanceReader.PLACES) + " or a file");
                            }
                            reader.sites(file);
                        },
                        () -> given.find(SITES).ifPresent(reader::sitesAt));
        given.find(REQUIRE).map(session::resolve).ifPresent(reader::require);
        given.find(KEEP).map(session::resolve).ifPresent(reader::keep);
        given.find(GROUP).ifPresent(reader::groupSitesBy);
        given.find(QUOTA).ifPresent(text -> setQuota(text, reader));
        given.find(METRIC).ifPresent(reader::metric);
        given.find(TRAVEL).ifPresent(reader::travel);
        OF_ONE_FILE.forEach(option -> given.all(option)
                .forEach(text -> set(option.name().equals("as") ? "format" : option.name(), text, reader)));
        given.find(TORUS).ifPresent(reader::torus);
        given.find(ROUND).ifPresent(reader::rounding);

        given.find(TREE).map(Long::intValue).ifPresent(reader::tree);

        given.find(DECIMAL).ifPresent(reader::decimalMark);
        Stream.concat(SETTINGS.stream(), LAYERS.stream())
                .forEach(option -> given.find(option).ifPresent(value -> reader.setting(option.name(), value)));
        threads.ifPresent(reader::threads);
        given.find(ZONES)
                .ifPresent(zones ->
                        zonesFile().map(session::resolve).ifPresentOrElse(reader::zones, () -> reader.zones(zones)));
        session.workspace().shared().ifPresent(reader::sharing);
        return reader;
    }

    /** A single number is both ends, and an end that is left out is no limit. */
    private void setQuota(String text, InstanceReader reader) {
        Matcher range = RANGE.matcher(text);
        if (range.matches()) {
            String least = range.group(range.group(1) == null ? 2 : 1);
            String most = range.group(range.group(1) == null ? 3 : 1);
            reader.quota(
                    least.isEmpty() ? 0 : Integer.parseInt(least),
                    most.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(most));
        } else if (Files.exists(session.resolve(text)) || text.equals("-")) {
            reader.quotas(session.resolve(text));
        } else {
            throw new InputException(
                    "--quota is " + text + "; it must be a range such as 1..3, or a file of group,min,max");
        }
    }

    private void set(String name, String text, InstanceReader reader) {
        String[] parts = text.split("=", 2);
        boolean named = parts.length == 2 && InstanceReader.FILES.contains(parts[0]);
        String value = named ? parts[1] : text;
        if (name.equals("crs") && value.matches("(?is)[^\\[]*\\.(prj|wkt)")) {
            value = TextFile.read(session.resolve(value), 1 << 16, warning -> {});
        }
        if (named) {
            reader.fileSetting(parts[0], name, value);
        } else {
            reader.setting(name, value);
        }
    }

    /** A comma inside double quotes is part of a name. */
    private static void chooseColumns(String choices, InstanceReader reader) {
        for (String choice : choices.split(choices.contains("\"") ? ",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)" : ",", 0)) {
            String[] parts = choice.split("=", 2);
            if (parts.length < 2) {
                throw new InputException(
                        "--columns has " + choice + "; each choice must be ROLE=NAME, as in weight=Population");
            }
            reader.column(parts[0].strip(), parts[1].strip().replace("\"", ""));
        }
    }

    private static double[] periods(String text) {
        double[] periods = Arrays.stream(text.split("[xX]", -1))
                .mapToDouble(Numbers::parse)
                .toArray();
        if (!Arrays.stream(periods).allMatch(period -> period > 0)) {
            throw new IllegalArgumentException("it must be one size above 0 for each axis, such as 360x180");
        }
        return periods;
    }

    private static double speed(String text) {
        double speed = Numbers.parse(text.replaceFirst("(?i)\\s*(km/?h|kph)$", ""));
        if (!(speed > 0)) {
            throw new IllegalArgumentException("it must be a speed above 0 in km/h, such as 4");
        }
        return speed;
    }
}
