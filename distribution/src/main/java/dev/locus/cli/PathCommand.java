package dev.locus.cli;

import dev.locus.api.Network;
import dev.locus.api.PathProblem;
import dev.locus.api.Problem;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code locus path}. */
@Command(
        name = "path",
        description = "The K-th longest path between nodes of positive weight.",
        footer = "%nExample: locus path strains.nwk -k 100")
final class PathCommand extends SolveCommand {
    @Option(names = "-k", paramLabel = "K", required = true, order = -2, description = "The rank; 1 is the longest.")
    private long k;

    @Override
    void validate() {
        if (output.writesAssignments()) {
            throw new InputException("a path has no facilities, so there is nothing for --assignments; leave it out");
        }
    }

    @Override
    Problem<?> problem(Instance instance) {
        if (instance.space() instanceof Network network) {
            return PathProblem.of(network, k);
        }
        throw new IllegalArgumentException(
                "paths need a network, and this is " + instance.format() + " input; give edges or a tree");
    }
}
