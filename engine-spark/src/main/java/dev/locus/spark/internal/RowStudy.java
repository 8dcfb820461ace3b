package dev.locus.spark.internal;

import dev.locus.api.Ids;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Study;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import dev.locus.io.InputException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One group's rows as a study. Its nodes are the rows, in their {@link Place#ORDER}. */
final class RowStudy implements Study {
    private final Brief brief;
    private final List<Place> places;
    private final PointSet space;

    RowStudy(Brief brief, List<Place> rows) {
        this.brief = brief;
        places = rows.stream().map(Place::requireSound).sorted(Place.ORDER).toList();
        space = Place.points(brief.metric(), places)
                .withIds(Ids.of(places.stream().map(Place::name).toList()));
    }

    Place place(int node) {
        return places.get(node);
    }

    private IntStream nodesOf(Place.Role role) {
        return IntStream.range(0, places.size()).filter(node -> place(node).role() == role);
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public Optional<Sites> sites() {
        return switch (brief.sites()) {
            case USUAL -> Optional.empty();
            case NODES -> Optional.of(nodes());
            case ANYWHERE -> Optional.of(Sites.anywhere());
            case LISTED -> Optional.of(Sites.of(nodesOf(Place.Role.SITES).toArray()));
        };
    }

    @Override
    public Sites nodes() {
        return Sites.of(nodesOf(Place.Role.DEMAND).toArray());
    }

    @Override
    public Sites existing() {
        return Sites.of(nodesOf(Place.Role.EXISTING).toArray());
    }

    @Override
    public Sites twinsOfExisting() {
        IntFunction<List<Double>> at =
                node -> List.of(place(node).x(), place(node).y());
        Set<List<Double>> taken = nodesOf(Place.Role.EXISTING).mapToObj(at).collect(Collectors.toSet());
        return Sites.of(IntStream.range(0, places.size())
                .filter(node -> place(node).role() != Place.Role.EXISTING && taken.contains(at.apply(node)))
                .toArray());
    }

    @Override
    public Optional<Unit> unit() {
        return brief.unit();
    }

    /** Every row that the column is for needs a value, except an existing facility. */
    @Override
    public double[] values(String column, Option.Rows rows) {
        int index = brief.values().indexOf(column);
        Place.Role owner = rows == Option.Rows.SITES && brief.sites() == Brief.Candidates.LISTED
                ? Place.Role.SITES
                : Place.Role.DEMAND;
        return places.stream()
                .mapToDouble(place -> {
                    double value = index < 0 ? Double.NaN : place.values()[index];
                    boolean optional = rows == Option.Rows.SITES && place.role() == Place.Role.EXISTING;
                    if (place.role() != owner && !(optional && !Double.isNaN(value))) {
                        return Double.NaN;
                    }
                    if (!(value >= 0 && Double.isFinite(value))) {
                        throw new InputException(
                                place.complaint(column + " is " + (value < 0 ? Numbers.text(value) : "missing")
                                        + "; it must be a number of 0 or more"));
                    }
                    return value;
                })
                .toArray();
    }
}
