package dev.locus.cli;

import dev.locus.api.Metric;
import dev.locus.api.Rounding;
import dev.locus.io.DecimalMark;
import dev.locus.io.Format;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.InstanceReader;
import dev.locus.io.internal.text.NumberSpelling;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The input file and the options that say how to read it. */
final class InputOptions {
    enum NegativeLengths {
        ERROR,
        ZERO
    }

    @Parameters(paramLabel = "INPUT", description = "Edges, points, costs, a grid or a tree; - is standard input.")
    private String input = "";

    @Option(names = "--nodes", paramLabel = "FILE", description = "Weights as id,weight. An unlisted node weighs 0.")
    private @Nullable String nodes;

    @Option(
            names = "--columns",
            paramLabel = "ROLE=NAME",
            split = ",",
            description =
                    "Which column, by name or number, is from, to, length, id, weight, x, y, z, lat, lon, demand, site or cost.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(names = "--metric", paramLabel = "METRIC", description = "For points: ${COMPLETION-CANDIDATES}.")
    private @Nullable Metric metric;

    @Option(names = "--unweighted", description = "Count every positive weight as 1.")
    private boolean unweighted;

    @Option(names = "--torus", paramLabel = "WxH", description = "Wrap l1 distances around.")
    private @Nullable String torus;

    @Option(names = "--round", paramLabel = "HOW", description = "Rounding of l2 distances: ${COMPLETION-CANDIDATES}.")
    private @Nullable Rounding rounding;

    @Option(
            names = "--negative-lengths",
            paramLabel = "error|zero",
            description = "What a negative length is. Default: error.")
    private NegativeLengths negativeLengths = NegativeLengths.ERROR;

    @Option(names = "--as", paramLabel = "FORMAT", description = "Override detection: ${COMPLETION-CANDIDATES}.")
    private @Nullable Format format;

    @Option(names = "--tree", paramLabel = "N", description = "Which of a file's trees to read. Default: the first.")
    private @Nullable Integer tree;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The files' encoding, such as windows-1250.")
    private @Nullable String encoding;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "How a table's numbers such as 1,200 are read.")
    private @Nullable DecimalMark decimalMark;

    boolean hasWeightsFile() {
        return nodes != null;
    }

    Path input(Session session) {
        return session.resolve(input);
    }

    List<Path> files(Session session) {
        return Stream.of(input, nodes)
                .filter(Objects::nonNull)
                .map(session::resolve)
                .toList();
    }

    InstanceReader reader(Session session) {
        InstanceReader reader =
                Instance.reader().unweighted(unweighted).zeroNegativeLengths(negativeLengths == NegativeLengths.ZERO);
        columns.forEach((role, name) -> reader.column(role.strip(), name.strip()));
        if (nodes != null) {
            reader.nodes(session.resolve(nodes));
        }
        if (metric != null) {
            reader.metric(metric);
        }
        if (torus != null) {
            reader.torus(periods(torus));
        }
        if (rounding != null) {
            reader.rounding(rounding);
        }
        if (format != null) {
            reader.format(format);
        }
        if (tree != null) {
            reader.tree(tree);
        }
        if (encoding != null) {
            reader.encoding(charset(encoding));
        }
        if (decimalMark != null) {
            reader.decimalMark(decimalMark);
        }
        return reader;
    }

    private static double[] periods(String text) {
        double[] periods = Arrays.stream(text.split("[xX]", -1))
                .mapToDouble(NumberSpelling::plain)
                .toArray();
        if (!Arrays.stream(periods).allMatch(period -> period > 0 && Double.isFinite(period))) {
            throw new InputException(
                    "--torus is " + text + "; it must be one size above 0 for each axis, such as 360x180");
        }
        return periods;
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    "--encoding is " + name + "; it must be a name such as UTF-8, windows-1250 or Shift_JIS");
        }
    }
}
