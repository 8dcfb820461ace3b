package dev.locus.spark.internal;

import dev.locus.api.Ids;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Study;
import dev.locus.api.Unit;
import dev.locus.api.rule.Row;
import dev.locus.api.rule.SiteRule;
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
        if (brief.sites() == Brief.Candidates.LISTED
                || brief.marks().containsKey("require")
                || brief.marks().containsKey("exclude")) {
            return Optional.of(Sites.of(nodesOf(brief.candidates()).toArray())
                    .without(Sites.of(marked("exclude", brief.candidates()).toArray())));
        }
        return brief.sites() == Brief.Candidates.USUAL
                ? Optional.empty()
                : Optional.of(brief.sites() == Brief.Candidates.NODES ? nodes() : Sites.anywhere());
    }

    private IntStream marked(String rule, Place.Role role) {
        int index = brief.values().indexOf(brief.marks().getOrDefault(rule, ""));
        return nodesOf(role).filter(node -> index >= 0 && place(node).values()[index] > 0);
    }

    @Override
    public List<SiteRule> rules() {
        List<Row> required = marked("require", brief.candidates())
                .mapToObj(
                        site -> Row.counting("the required site " + place(site).name(), site)
                                .atLeast(1))
                .toList();
        return required.isEmpty() ? List.of() : List.of(problem -> required);
    }

    @Override
    public Sites kept() {
        return Sites.of(marked("keep", Place.Role.EXISTING).toArray());
    }

    @Override
    public Optional<int[]> rivals() {
        return brief.kind().equals("compete")
                ? Optional.of(nodesOf(Place.Role.RIVALS).toArray())
                : Optional.empty();
    }

    @Override
    public double[] valuesOfRivals(String column) {
        return nodesOf(Place.Role.RIVALS)
                .mapToDouble(node -> required(place(node), column))
                .toArray();
    }

    private double required(Place place, String column) {
        int index = brief.values().indexOf(column);
        double value = index < 0 ? Double.NaN : place.values()[index];
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InputException(place.complaint(column + " is " + (value < 0 ? Numbers.text(value) : "missing")
                    + "; it must be a number of 0 or more"));
        }
        return value;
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
        Place.Role owner = rows == Option.Rows.SITES ? brief.candidates() : Place.Role.DEMAND;
        return places.stream()
                .mapToDouble(place -> {
                    double value = index < 0 ? Double.NaN : place.values()[index];
                    boolean optional = rows == Option.Rows.SITES && place.role() == Place.Role.EXISTING;
                    return place.role() == owner || (optional && !Double.isNaN(value))
                            ? required(place, column)
                            : Double.NaN;
                })
                .toArray();
    }
}
