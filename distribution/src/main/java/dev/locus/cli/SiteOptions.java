package dev.locus.cli;

import dev.locus.api.PlacementProblem;
import dev.locus.api.Sites;
import dev.locus.io.Instance;
import dev.locus.io.InstanceReader;
import dev.locus.io.internal.text.Faults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where facilities may go, and which are already there. */
final class SiteOptions {
    private static final List<String> KEYWORDS = List.of("nodes", "leaves", "anywhere");

    @Option(
            names = "--sites",
            paramLabel = "WHERE",
            description =
                    "nodes, leaves, anywhere, or a file of ids or coordinates. Default: leaves for Newick, anywhere for l1 and linf points (not for cover), else nodes.")
    private @Nullable String sites;

    @Option(names = "--existing", paramLabel = "FILE", description = "Facilities already there, listed as for --sites.")
    private @Nullable String existing;

    private Optional<String> sitesFile() {
        return Optional.ofNullable(sites).filter(where -> !KEYWORDS.contains(where));
    }

    List<Path> files(Session session) {
        return Stream.concat(sitesFile().stream(), Stream.ofNullable(existing))
                .map(session::resolve)
                .toList();
    }

    void addTo(InstanceReader reader, Session session) {
        sitesFile().map(session::resolve).ifPresent(file -> {
            if (!Files.exists(file) && !file.toString().equals("-")) {
                throw Faults.in(
                        file.toString(), "there is no such file; --sites takes nodes, leaves, anywhere or a file");
            }
            reader.sites(file);
        });
        if (existing != null) {
            reader.existing(session.resolve(existing));
        }
    }

    /** Returns the sites for a problem, given the same problem with the API's default ones. */
    Sites of(Instance instance, PlacementProblem usual) {
        return switch (String.valueOf(sites)) {
            case "nodes" -> instance.nodes();
            case "leaves" -> instance.leaves();
            case "anywhere" -> Sites.anywhere();
            default -> instance.sites().orElseGet(() -> usual.allowsAnywhere() ? Sites.anywhere() : instance.nodes());
        };
    }
}
