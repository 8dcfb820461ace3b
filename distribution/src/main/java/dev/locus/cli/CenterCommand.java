package dev.locus.cli;

import dev.locus.api.CenterProblem;
import dev.locus.api.Demand;
import dev.locus.api.Problem;
import dev.locus.io.Instance;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locus center}. */
@Command(
        name = "center",
        description = "Least maximum of weight x distance to the nearest facility.",
        footer = "%nExample: locus center river.csv -p 5 --sites anywhere --demand edges")
final class CenterCommand extends SolveCommand {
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
    }

    @Override
    Problem<?> problem(Instance instance) {
        CenterProblem usual = CenterProblem.of(spaceFor(demand, instance), facilities(p, instance));
        return usual.withSites(sites.of(instance, usual))
                .withExisting(instance.existing())
                .withDemand(demand);
    }
}
