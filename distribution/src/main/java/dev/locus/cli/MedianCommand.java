package dev.locus.cli;

import dev.locus.api.MedianProblem;
import dev.locus.api.Problem;
import dev.locus.io.Instance;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code locus median}. */
@Command(
        name = "median",
        description = "Least sum of weight x distance to the nearest facility.",
        footer = "%nExample: locus median lines.csv --nodes loads.csv -p 2")
final class MedianCommand extends SolveCommand {
    @Option(names = "-p", paramLabel = "N", order = -2, description = "The most new facilities.")
    private @Nullable Integer p;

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
        MedianProblem usual = MedianProblem.of(instance.space(), facilities(p, instance));
        return usual.withSites(sites.of(instance, usual)).withExisting(instance.existing());
    }
}
