package dev.locus.cli;

import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.Space;
import dev.locus.io.InputException;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.write.CsvOutput;
import dev.locus.io.internal.write.JsonOutput;
import dev.locus.io.internal.write.OutputFile;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code locus generate}. */
@Command(
        name = "generate",
        description = "Write a seeded sample tree, mesh or point set as CSV.",
        footer = "%nExample: locus generate tree -n 1000 --shape spider -o edges.csv --nodes weights.csv")
final class GenerateCommand implements Job {
    enum Kind {
        TREE,
        MESH,
        POINTS
    }

    @Parameters(paramLabel = "tree|mesh|points", description = "What to make.")
    private Kind kind = Kind.TREE;

    @Option(
            names = {"-n", "--size"},
            paramLabel = "N",
            description = "Nodes or points. Default: 100.")
    private int size = 100;

    @Option(
            names = "--shape",
            paramLabel = "SHAPE",
            description =
                    "Trees: random, deep, path, star, spider, caterpillar, binary, worst-case. Meshes: grid, strip. Points: scattered, towns. Default: the first.")
    private @Nullable String shape;

    @Option(names = "--dimension", paramLabel = "D", description = "Axes of a mesh or of points. Default: 2.")
    private int dimension = 2;

    @Option(names = "--max-length", paramLabel = "N", description = "Lengths are whole, from 1 to this. Default: 100.")
    private int maxLength = 100;

    @Option(names = "--max-weight", paramLabel = "N", description = "Weights are whole, from 1 to this. Default: 100.")
    private int maxWeight = 100;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same file. Default: 1.")
    private long seed = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    private @Nullable String output;

    @Option(names = "--nodes", paramLabel = "FILE", description = "Where to write a tree's weights.")
    private @Nullable String nodes;

    @Override
    public int run(Session session) throws IOException {
        requireRange("-n", size, kind == Kind.TREE ? 2 : 1, Limits.SIZE);
        requireRange("--dimension", dimension, 1, Limits.DIMENSION);
        requireRange("--max-length", maxLength, 1, Integer.MAX_VALUE);
        requireRange("--max-weight", maxWeight, 1, Integer.MAX_VALUE);
        if (nodes != null && kind != Kind.TREE) {
            throw new InputException("--nodes is for trees; points have their weights in the same file");
        }
        List<Path> taken = new ArrayList<>(session.batchFile().stream().toList());
        Optional<OutputFile> main =
                Optional.ofNullable(output).map(name -> new OutputFile(session.resolve(name), taken));
        Optional.ofNullable(output).map(session::resolve).ifPresent(taken::add);
        Optional<OutputFile> weights =
                Optional.ofNullable(nodes).map(name -> new OutputFile(session.resolve(name), taken));
        if (main.isEmpty()) {
            Commands.requireOutsideBatch(session, "generate without --output");
        }
        Space space = generate();
        OutputFile.Content content = space instanceof Network tree
                ? out -> CsvOutput.writeEdges(tree, out)
                : out -> CsvOutput.writeNodes(space, out);
        if (main.isPresent()) {
            main.get().write(content);
        } else {
            content.writeTo(session.out());
        }
        weights.ifPresent(file -> file.write(out -> CsvOutput.writeNodes(space, out)));
        if (session.isBatch()) {
            JsonOutput.write(Map.of("status", "ok"), session.out());
        }
        return Exit.ANSWER;
    }

    private Space generate() {
        Values weights = Values.whole(1, maxWeight);
        return switch (kind) {
            case TREE -> shape(TreeShape.values()).generate(size, Values.whole(1, maxLength), weights, seed);
            case MESH -> shape(PointLayout.GRID, PointLayout.STRIP).generate(size, dimension, Metric.L1, weights, seed);
            case POINTS ->
                shape(PointLayout.SCATTERED, PointLayout.TOWNS).generate(size, dimension, Metric.L1, weights, seed);
        };
    }

    @SafeVarargs
    private <T> T shape(T... choices) {
        StringJoiner known = new StringJoiner(", ");
        for (T choice : choices) {
            if (shape == null || shape.equalsIgnoreCase(choice.toString())) {
                return choice;
            }
            known.add(choice.toString());
        }
        throw new InputException("--shape is " + shape + "; it must be one of " + known);
    }

    private static void requireRange(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException(option + " is " + value + "; it must be from " + least + " to " + most);
        }
    }
}
