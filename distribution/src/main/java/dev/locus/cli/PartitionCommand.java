package dev.locus.cli;

import dev.locus.api.PartitionProblem;
import dev.locus.api.Problem;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code locus partition}. */
@Command(
        name = "partition",
        description = "Whether two facilities, each with its own weighted radius, can serve all.",
        footer = "%nExample: locus partition points.csv --metric linf --radii 40,15")
final class PartitionCommand extends SolveCommand {
    @Option(
            names = "--radii",
            paramLabel = "R1,R2",
            required = true,
            split = ",",
            hideParamSyntax = true,
            order = -2,
            description = "The most weight x distance for each facility.")
    private double[] radii = new double[0];

    @Override
    void validate() {
        if (radii.length != 2) {
            throw new InputException("--radii has " + radii.length + " numbers; give two, as in --radii 40,15");
        }
        requireRadius("a radius", radii[0]);
        requireRadius("a radius", radii[1]);
    }

    @Override
    Problem<?> problem(Instance instance) {
        return PartitionProblem.of(instance.space(), radii[0], radii[1]);
    }
}
