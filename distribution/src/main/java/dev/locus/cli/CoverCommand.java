package dev.locus.cli;

import dev.locus.api.CoverProblem;
import dev.locus.api.Demand;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.Problem;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locus cover}. */
@Command(
        name = "cover",
        description = "Fewest facilities within a radius of all demand; with -p, the most demand within it.",
        footer = "%nExample: locus cover towns.csv --radius 50 --existing depots.txt")
final class CoverCommand extends SolveCommand {
    @Option(
            names = "--radius",
            paramLabel = "R",
            required = true,
            order = -3,
            description = "The plain distance that counts as served.")
    private double radius;

    @Option(names = "-p", paramLabel = "N", order = -2, description = "The most new facilities.")
    private @Nullable Integer p;

    @Option(
            names = "--demand",
            paramLabel = "nodes|edges",
            description = "With edges, every point of every edge is unweighted demand.")
    private Demand demand = Demand.NODES;

    @Mixin
    private final SiteOptions sites = new SiteOptions();

    @Override
    Optional<SiteOptions> siteOptions() {
        return Optional.of(sites);
    }

    @Override
    void validate() {
        requireFacilities(p);
        requireRadius("--radius", radius);
        if (p != null && demand == Demand.EDGES) {
            throw new InputException("--demand edges has no weight for -p to maximise; leave one of them out");
        }
    }

    @Override
    Problem<?> problem(Instance instance) {
        if (p != null) {
            MaxCoverProblem usual = MaxCoverProblem.of(instance.space(), p, radius);
            return usual.withSites(sites.of(instance, usual)).withExisting(instance.existing());
        }
        CoverProblem usual = CoverProblem.of(spaceFor(demand, instance), radius);
        return usual.withSites(sites.of(instance, usual))
                .withExisting(instance.existing())
                .withDemand(demand);
    }
}
