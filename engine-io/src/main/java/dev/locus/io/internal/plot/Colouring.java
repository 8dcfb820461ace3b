package dev.locus.io.internal.plot;

import dev.locus.api.Assignment;
import dev.locus.api.Location;
import dev.locus.io.internal.write.Outcome;
import java.util.List;
import java.util.Optional;

/** Which colour each node has: that of its facility or, for a path, whether it lies on it. */
final class Colouring {
    /** Neighbours in this list differ in hue and in lightness, and all carry white text. */
    private static final List<String> PALETTE = List.of(
            "#0072b2", "#d55e00", "#009e73", "#b8509a", "#c99400", "#3a9fd4", "#6a3d9a", "#8c564b", "#6f9a1f",
            "#d6304f", "#0f7f86", "#e07b9f", "#3f4fb0", "#e8862a", "#2b6a34", "#9b7fd1", "#7d6b12", "#862048",
            "#4fb39a", "#50606e");

    private static final String UNSERVED = "#b9b9b9";

    private final Optional<Assignment> assignment;
    private final List<Location> marked;
    private final int newFacilities;

    Colouring(Outcome outcome) {
        assignment = outcome.assignment();
        marked = assignment
                .map(Assignment::facilities)
                .or(() -> outcome.path().map(path -> List.of(path.from(), path.to())))
                .orElseThrow(() -> new IllegalStateException("there is no solution to draw"));
        newFacilities = assignment.isPresent() ? outcome.newFacilities() : marked.size();
    }

    static String colour(int facility) {
        return facility < 0 ? UNSERVED : PALETTE.get(shade(facility));
    }

    /** Facilities with the same shade have the same colour; -1 is unserved. */
    static int shade(int facility) {
        return facility < 0 ? -1 : facility % PALETTE.size();
    }

    Optional<Assignment> assignment() {
        return assignment;
    }

    List<Location> marked() {
        return marked;
    }

    boolean isExisting(int facility) {
        return facility >= newFacilities;
    }

    int shadeOf(int node) {
        return assignment.isPresent() ? shade(assignment.get().facility(node)) : -1;
    }
}
