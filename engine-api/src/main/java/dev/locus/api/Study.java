package dev.locus.api;

import dev.locus.api.rule.SiteRule;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What a user's files say, from which a {@link ProblemKind} poses its problem. Later releases may add methods. */
public interface Study {
    /** Returns the space. */
    Space space();

    /** Returns the sites that were asked for, if any were. */
    Optional<Sites> sites();

    /** Returns the input's own nodes as sites, without the places that other files added. */
    Sites nodes();

    /** Returns the existing facilities, which may be none. */
    Sites existing();

    /** Returns the sites that are other nodes than the existing facilities, but at the very same places. */
    default Sites twinsOfExisting() {
        return Sites.of();
    }

    /** Returns a site's name, where its file has names beside or in place of ids. */
    default Optional<String> siteName(int site) {
        return Optional.empty();
    }

    /** Returns the number of facilities, if the files state one. */
    default OptionalInt p() {
        return OptionalInt.empty();
    }

    /** Returns the unit of the distances, if it is known. */
    default Optional<Unit> unit() {
        return Optional.empty();
    }

    /** Returns the rules on sites that the files bring, such as quotas and required sites. */
    default List<SiteRule> rules() {
        return List.of();
    }

    /** Returns the existing facilities that may neither close nor move. */
    default Sites kept() {
        return Sites.of();
    }

    /** Returns the site of each rival's store, if rivals were given. Several may share one. */
    default Optional<int[]> rivals() {
        return Optional.empty();
    }

    /** Returns a column that an option named for the sites, with a value for each of the {@link #rivals()}. */
    default double[] valuesOfRivals(String column) {
        throw new IllegalArgumentException("the rivals have no column " + column);
    }

    /** Returns the constraints that the files bring. */
    default List<Constraint> constraints() {
        return List.of();
    }

    /** Returns a column that an option named, with a value for each site or each node, and NaN where it has none. */
    default double[] values(String column, Option.Rows rows) {
        throw new IllegalArgumentException("there is no column " + column);
    }

    /** Returns the space for demand along its edges: without weights that only mark nodes, as a phylogeny's do. */
    default Space alongEdges() {
        return space();
    }
}
