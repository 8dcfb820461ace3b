package dev.locus.api;

import dev.locus.api.spi.Numbers;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where a facility stands: at a site, inside an edge, or at coordinates. A given point has both a site and coordinates. */
public final class Location {
    private final int site;
    private final @Nullable String id;
    private final @Nullable OnEdge edge;
    private final double[] coordinates;

    private Location(int site, @Nullable String id, @Nullable OnEdge edge, double[] coordinates) {
        this.site = site;
        this.id = id;
        this.edge = edge;
        this.coordinates = coordinates;
    }

    /** Returns a place among points. Sites come from {@link Space#site}, places on edges from {@link Network#onEdge}. */
    public static Location at(double... coordinates) {
        if (coordinates.length == 0 || !Arrays.stream(coordinates).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("coordinates must be finite; found " + Arrays.toString(coordinates));
        }
        return new Location(
                -1, null, null, Arrays.stream(coordinates).map(x -> x + 0.0).toArray());
    }

    static Location site(int site, String id, double[] coordinates) {
        return new Location(site, id, null, coordinates);
    }

    static Location onEdge(Location from, Location to, double offset) {
        return new Location(-1, null, new OnEdge(from, to, offset), new double[0]);
    }

    /** Returns the number of the site, if this is one. */
    public OptionalInt site() {
        return site < 0 ? OptionalInt.empty() : OptionalInt.of(site);
    }

    /** Returns the id of the site, if this is one. */
    public Optional<String> id() {
        return Optional.ofNullable(id);
    }

    /** Returns the edge and the offset, if this lies inside an edge. */
    public Optional<OnEdge> edge() {
        return Optional.ofNullable(edge);
    }

    /** Returns a copy of the coordinates; none outside a point set. Degrees are longitude, then latitude. */
    public double[] coordinates() {
        return coordinates.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Location that
                && site == that.site
                && Objects.equals(id, that.id)
                && Objects.equals(edge, that.edge)
                && Arrays.equals(coordinates, that.coordinates);
    }

    @Override
    public int hashCode() {
        return Objects.hash(site, edge, Arrays.hashCode(coordinates));
    }

    /** Returns a name for people: the id, the place on an edge, or the coordinates. */
    @Override
    public String toString() {
        if (id != null) {
            return id;
        }
        if (edge != null) {
            return Numbers.text(edge.offset) + " from " + edge.from + " towards " + edge.to;
        }
        return Arrays.stream(coordinates).mapToObj(Numbers::text).collect(Collectors.joining(", ", "(", ")"));
    }

    /** A place inside an edge. */
    public static final class OnEdge {
        private final Location from;
        private final Location to;
        private final double offset;

        private OnEdge(Location from, Location to, double offset) {
            this.from = from;
            this.to = to;
            this.offset = offset;
        }

        /** Returns the end that the offset is measured from. */
        public Location from() {
            return from;
        }

        /** Returns the other end. */
        public Location to() {
            return to;
        }

        /** Returns the distance from the first end. */
        public double offset() {
            return offset;
        }

        int fromNode() {
            return from.site;
        }

        int toNode() {
            return to.site;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof OnEdge that
                    && from.equals(that.from)
                    && to.equals(that.to)
                    && offset == that.offset;
        }

        @Override
        public int hashCode() {
            return Objects.hash(from, to, offset);
        }
    }
}
