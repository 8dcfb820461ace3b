package dev.locus.cli.command;

import dev.locus.api.Network;
import dev.locus.api.sample.SamplePoints;
import dev.locus.api.sample.SampleTree;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Session;
import dev.locus.io.InputException;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.output.OutputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code locus generate}. */
final class GenerateCommand implements Command {
    private static final Option<Long> SIZE =
            Option.whole("size", "N", "Nodes, points or junctions. Default: 100.", 1, 500_000_000);
    private static final Option<String> SHAPE = Option.text(
            "shape",
            "SHAPE",
            "Trees: " + String.join(", ", SampleTree.SHAPES)
                    + ". Meshes: grid, strip. Points: scattered, towns. Default: the first.");
    private static final Option<Long> DIMENSION =
            Option.whole("dimension", "D", "Axes of a mesh or of points. Default: 2.", 1, 1000);
    private static final Option<Long> MAX_LENGTH =
            Option.whole("max-length", "N", "Lengths are whole, from 1 to this. Default: 100.", 1, Integer.MAX_VALUE);
    private static final Option<Long> MAX_WEIGHT =
            Option.whole("max-weight", "N", "Weights are whole, from 1 to this. Default: 100.", 1, Integer.MAX_VALUE);
    private static final Option<Long> SEED =
            Option.whole("seed", "N", "The same seed gives the same file. Default: 1.", Long.MIN_VALUE, Long.MAX_VALUE);
    private static final Option<String> OUTPUT = Option.text("output", "FILE", "Default: standard output.");
    private static final Option<String> NODES =
            Option.text("nodes", "FILE", "Where to write a tree's weights, or a town's homes.");
    private static final List<Option<?>> ALL =
            List.of(SIZE, SHAPE, DIMENSION, MAX_LENGTH, MAX_WEIGHT, SEED, OUTPUT, NODES);
    private static final Map<String, List<String>> SHAPES = Map.of(
            "tree",
            SampleTree.SHAPES,
            "mesh",
            List.of("grid", "strip"),
            "points",
            List.of("scattered", "towns"),
            "town",
            List.of("grid"));

    @Override
    public Syntax syntax() {
        return new Syntax(
                "generate",
                "Write a seeded sample tree, mesh or point set as CSV, or a town as OpenStreetMap XML.",
                "Example: locus generate tree -n 1000 --shape spider -o edges.csv --nodes weights.csv",
                "tree|mesh|points|town",
                "What to make.",
                ALL);
    }

    @Override
    public int run(Words words, Session session) throws IOException {
        Arguments given = words.of(ALL);
        String kind = words.operands().get(0).toLowerCase(Locale.ROOT);
        List<String> shapes = Optional.ofNullable(SHAPES.get(kind))
                .orElseThrow(() -> new InputException("generate makes a tree, a mesh, points or a town, not " + kind));
        String shape = given.find(SHAPE).orElse(shapes.get(0)).toLowerCase(Locale.ROOT);
        int size = given.find(SIZE).orElse(100L).intValue();
        if (!shapes.contains(shape)) {
            throw new InputException("--shape is " + shape + "; it must be one of " + String.join(", ", shapes));
        }
        if (kind.equals("tree")
                ? size < 2
                : !kind.equals("town") && given.find(NODES).isPresent()) {
            throw new InputException(
                    kind.equals("tree")
                            ? "-n is 1; a tree needs 2 or more"
                            : "--nodes is for trees; points have their weights in the same file");
        }
        List<Path> taken = new ArrayList<>(session.batchFile().stream().toList());
        Optional<OutputFile> main = given.find(OUTPUT).map(name -> new OutputFile(session.resolve(name), taken));
        given.find(OUTPUT).map(session::resolve).ifPresent(taken::add);
        Optional<OutputFile> weights = given.find(NODES).map(name -> new OutputFile(session.resolve(name), taken));
        if (main.isEmpty()) {
            session.requireOutsideBatch("generate without --output");
        }
        long seed = given.find(SEED).orElse(1L);
        Sample sample = sample(kind, shape, size, given, seed);
        if (main.isPresent()) {
            main.get().write(sample.main);
        } else {
            sample.main.writeTo(session.out());
        }
        weights.ifPresent(file -> file.write(sample.nodes));
        if (session.isBatch()) {
            JsonOutput.write(Map.of("status", "ok"), session.out());
        }
        return Exit.ANSWER;
    }

    private record Sample(OutputFile.Content main, OutputFile.Content nodes) {}

    private static Sample sample(String kind, String shape, int size, Arguments given, long seed) {
        return switch (kind) {
            case "tree" -> {
                Network tree =
                        new SampleTree(shape, size, upTo(given, MAX_LENGTH), upTo(given, MAX_WEIGHT), seed).network();
                yield new Sample(out -> writeEdges(tree, out), out -> writeWeights(tree, out));
            }
            case "town" -> {
                Town town = new Town(size, seed);
                yield new Sample(town::writeStreets, town::writeHomes);
            }
            default -> new Sample(out -> writePoints(shape, size, given, seed, out), out -> {});
        };
    }

    private static ToDoubleFunction<SplittableRandom> upTo(Arguments given, Option<Long> option) {
        long most = given.find(option).orElse(100L);
        return random -> (double) random.nextLong(1, most + 1);
    }

    private static void writeEdges(Network tree, Writer out) throws IOException {
        out.write("from,to,length\n");
        for (int e = 0; e < tree.edgeCount(); e++) {
            out.write(tree.from(e) + "," + tree.to(e) + ","
                    + Numbers.text(tree.lengths().get(e)) + "\n");
        }
        out.flush();
    }

    private static void writeWeights(Network tree, Writer out) throws IOException {
        out.write("id,weight\n");
        for (int node = 0; node < tree.size(); node++) {
            out.write(node + "," + Numbers.text(tree.weights().get(node)) + "\n");
        }
    }

    private static void writePoints(String shape, int size, Arguments given, long seed, Writer out) throws IOException {
        int dimension = given.find(DIMENSION).orElse(2L).intValue();
        out.write(IntStream.range(0, dimension)
                .mapToObj(k -> dimension <= 3 ? "xyz".substring(k, k + 1) : "x" + (k + 1))
                .collect(Collectors.joining(",", "", ",weight\n")));
        SamplePoints.draw(shape, size, dimension, upTo(given, MAX_WEIGHT), seed, (point, place, weight) -> {
            try {
                for (double coordinate : place) {
                    out.append(Numbers.text(coordinate)).append(',');
                }
                out.append(Numbers.text(weight)).append('\n');
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        out.flush();
    }
}
