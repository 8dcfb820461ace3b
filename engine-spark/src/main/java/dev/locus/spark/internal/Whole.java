package dev.locus.spark.internal;

import dev.locus.api.Limit;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.Status;
import dev.locus.api.spi.Numbers;
import dev.locus.io.InputException;
import dev.locus.largemaps.parts.PartedMedian;
import dev.locus.largemaps.parts.Service;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Solves one median of all rows, with the rows on the executors and only the coarse problem on the driver. */
public final class Whole {
    private static final int MOST_FACILITIES = 10_000;
    private static final int BLOCK = 1 << 13;

    private Whole() {}

    /**
     * Returns the answer. Demand of no more rows than there are cells goes to an engine as it is.
     *
     * @param cells the size of the coarse copy, or 0 for the usual
     */
    public static Tables solve(Brief brief, Dataset<Row> demand, List<Dataset<Row>> lists, int cells) {
        long start = System.nanoTime();
        Blocks blocks = new Blocks(demand, brief.metric());
        try {
            Blocks.Survey survey = blocks.survey();
            if (survey.fault() != null || survey.rows() == 0) {
                throw new InputException(Objects.requireNonNullElse(
                        survey.fault(), "demand has no rows; check the path and any filter"));
            }
            double p = Numbers.parse(brief.options().getOrDefault("p", ""));
            int size = cells > 0 ? cells : (int) Math.min(1_000_000, Math.max(100_000, 1000 * p));
            boolean parted = brief.kind().equals("median")
                    && brief.marks().isEmpty()
                    && brief.options().keySet().equals(Set.of("p"));
            if (!parted || survey.rows() <= size) {
                if (survey.rows() > Groups.MOST_ROWS) {
                    throw new InputException("demand has " + survey.rows() + " rows, and above " + Groups.MOST_ROWS
                            + " only a median with no option but `p` is solved whole; give a column to group `by`");
                }
                return Groups.solve(brief, demand, lists, Optional.empty());
            }
            return inParts(brief, demand, Groups.collect(lists), blocks, (int) p, size, start);
        } finally {
            blocks.release();
        }
    }

    private static Tables inParts(
            Brief brief, Dataset<Row> demand, List<Place> listed, Blocks blocks, int p, int cells, long start) {
        List<Place> sites = listed.stream()
                .filter(place -> place.role() == Place.Role.SITES)
                .toList();
        List<Place> existing = listed.stream()
                .filter(place -> place.role() == Place.Role.EXISTING)
                .toList();
        boolean fromList = brief.sites() == Brief.Candidates.LISTED;
        if (p > MOST_FACILITIES || (p == 0 && existing.isEmpty())) {
            throw new InputException(
                    "`p` is " + p + "; it must be from 1 to " + MOST_FACILITIES + ", or 0 with `existing`");
        }
        if (fromList && sites.isEmpty()) {
            throw new InputException("sites has no rows; check the path and any filter");
        }
        boolean anywhere = brief.sites() == Brief.Candidates.ANYWHERE
                || (brief.sites() == Brief.Candidates.USUAL
                        && MedianProblem.of(
                                        PointSet.builder(brief.metric())
                                                .point(0, 0)
                                                .build(),
                                        1)
                                .allowsAnywhere());
        PartedMedian.Solution found = new PartedMedian(
                        brief.metric(),
                        p,
                        fromList ? Optional.of(coordinates(sites)) : Optional.empty(),
                        anywhere,
                        coordinates(existing),
                        cells)
                .solve(
                        blocks,
                        Runtime.getRuntime().availableProcessors(),
                        DoubleStream.of(brief.gap()).filter(Double::isFinite).findAny(),
                        Optional.ofNullable(brief.timeLimit()));
        Map<List<Double>, Place> byPlace = sites.stream()
                .collect(Collectors.toMap(site -> List.of(site.x(), site.y()), site -> site, (first, twin) -> first));
        List<Place> facilities = Stream.concat(
                        found.opened().stream().map(at -> siteAt(at, byPlace)), existing.stream())
                .toList();
        SparkSession spark = demand.sparkSession();
        return new Tables(
                spark.createDataFrame(
                        IntStream.range(0, facilities.size())
                                .mapToObj(k -> Shapes.row(
                                        k + 1,
                                        facilities.get(k).id(),
                                        facilities.get(k).x(),
                                        facilities.get(k).y(),
                                        k >= found.opened().size(),
                                        found.service().served(k),
                                        false))
                                .toList(),
                        Shapes.FACILITIES),
                spark.createDataFrame(
                        assignments(
                                demand, new Service(coordinates(facilities).toArray(double[][]::new)), brief.metric()),
                        Shapes.ASSIGNMENTS),
                spark.createDataFrame(List.of(status(brief, found, blocks.survey(), start)), Shapes.STATUS),
                () -> {});
    }

    private static List<double[]> coordinates(List<Place> places) {
        return places.stream().map(Place::coordinates).toList();
    }

    private static Place siteAt(double[] at, Map<List<Double>, Place> sites) {
        return sites.getOrDefault(
                List.of(at[0], at[1]), new Place(Place.Role.SITES, null, at[0], at[1], 0, new double[0], null));
    }

    private static Row status(Brief brief, PartedMedian.Solution found, Blocks.Survey survey, long start) {
        double cost = found.service().cost();
        double bound = found.isOptimal() ? cost : found.bound();
        double gap = cost == 0 ? 0 : (cost - bound) / cost;
        Optional<Limit> limit = found.isOptimal()
                ? Optional.empty()
                : gap <= brief.gap()
                        ? Optional.of(Limit.GAP)
                        : found.stopped()
                                ? Optional.of(Thread.currentThread().isInterrupted() ? Limit.INTERRUPT : Limit.TIME)
                                : Optional.empty();
        return Shapes.row(
                Optional.of(found.isOptimal() ? Status.OPTIMAL : Status.FEASIBLE),
                cost,
                bound,
                gap,
                found.opened().size(),
                survey.rows(),
                survey.weight(),
                "large-maps/median",
                limit,
                (System.nanoTime() - start) / 1e9,
                null);
    }

    /** These rows are worked out from the demand whenever they are read. */
    private static JavaRDD<Row> assignments(Dataset<Row> demand, Service service, Metric metric) {
        return demand.javaRDD()
                .mapPartitions(rows -> Stream.iterate(rows, Iterator::hasNext, same -> same)
                        .map(rest -> assignBlock(rest, service, metric))
                        .iterator())
                .flatMap(List::iterator);
    }

    private static List<Row> assignBlock(Iterator<Row> rows, Service service, Metric metric) {
        List<Place> block = new ArrayList<>();
        while (block.size() < BLOCK && rows.hasNext()) {
            Place place = Place.of(rows.next()).requireSound();
            if (place.weight() > 0) {
                block.add(place);
            }
        }
        if (block.isEmpty()) {
            return List.of();
        }
        return service.assign(Place.points(metric, block))
                .trips()
                .map(trip -> Shapes.assignment(block.get(trip.node()), trip.facility(), 1, trip.distance()))
                .toList();
    }
}
