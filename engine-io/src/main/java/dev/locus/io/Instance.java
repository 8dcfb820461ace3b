package dev.locus.io;

import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.io.internal.format.Loaded;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A space read from files, with what those files say about the problem. */
public final class Instance {
    private final Space space;
    private final Format format;
    private final boolean inDegrees;
    private final Optional<String> projection;
    private final int givenSites;
    private final Optional<int[]> leaves;
    private final Optional<int[]> sites;
    private final Optional<int[]> existing;
    private final OptionalInt p;
    private final List<String> warnings;

    Instance(Space space, Loaded loaded, Optional<int[]> sites, Optional<int[]> existing, List<String> warnings) {
        this.space = space;
        this.format = loaded.format();
        this.inDegrees = loaded.inDegrees() || (space instanceof PointSet points && points.metric() == Metric.GEO);
        this.givenSites = loaded.space().siteIds().size();
        this.projection = loaded.projection();
        this.leaves = loaded.leaves();
        this.sites = sites;
        this.existing = existing;
        this.p = loaded.p();
        this.warnings = warnings.stream().distinct().toList();
    }

    /** Returns a reader, to be given options and then a file. */
    public static InstanceReader reader() {
        return new InstanceReader();
    }

    /** Returns the space. Sites and existing facilities that were given by coordinates are its last points. */
    public Space space() {
        return space;
    }

    /** Returns the input's format. */
    public Format format() {
        return format;
    }

    /** Returns whether the coordinates are longitude and latitude. */
    public boolean isInDegrees() {
        return inDegrees;
    }

    /** Returns the name of the coordinates' reference system, if the file names one that is not in degrees. */
    public Optional<String> projection() {
        return projection;
    }

    /** Returns the sites that the files call for: those listed, or else a phylogeny's leaves. */
    public Optional<Sites> sites() {
        return sites.or(() -> leaves).map(Sites::of);
    }

    /** Returns the input's own nodes as sites, without the places that other files added. */
    public Sites nodes() {
        return givenSites == space.siteIds().size()
                ? Sites.nodes()
                : Sites.of(IntStream.range(0, givenSites).toArray());
    }

    /** Returns the leaves as sites. A phylogeny's root is none, even if it has one child. */
    public Sites leaves() {
        return leaves.map(Sites::of).orElse(Sites.leaves());
    }

    /** Returns the existing facilities, which may be none. */
    public Sites existing() {
        return existing.map(Sites::of).orElseGet(() -> Sites.of());
    }

    /** Returns the number of facilities, if the file states one. */
    public OptionalInt p() {
        return p;
    }

    /** Returns what was assumed or dropped while reading. */
    public List<String> warnings() {
        return warnings;
    }
}
