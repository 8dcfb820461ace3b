package dev.locus.search.network;

import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Market;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.CompensatedSum;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A {@link Market} on a network. No site of a group is nearer to any demand than the nearest of them, so one search from all of them bounds each. */
record NetworkMarket(AggregatedNetwork space, Market market) implements Market.View {
    @Override
    public BiConsumer<Site, CostColumn.Builder> columns(Cells cells, double least) {
        Floods floods = space.floods(cells, market.reaches(cells, space.places(), cell -> least));
        int[] cellOf = cells.ofPlaces(space.places().size());
        return (site, column) -> floods.from(IntStream.of(site.place()), (place, distance) -> {
            double pull = market.pull(market.attraction()[site.place()], place, distance);
            column.add(cellOf[place], pull >= least ? space.places().weight()[place] : 0, 1 / (1 + pull), 0);
        });
    }

    /** Demand that a search does not reach is worth no more than what is negligible. */
    @Override
    public ToDoubleFunction<Region> regionBounds(
            Cells cells, Market.Tangent[] tangents, double looseness, double negligible) {
        Places places = space.places();
        Floods floods = space.floods(cells, market.reaches(cells, places, cell -> negligible / tangents[cell].slope()));
        int[] cellOf = cells.ofPlaces(places.size());
        ToDoubleFunction<Region> largestAttraction = market.largestAttraction();
        return region -> {
            double attraction = largestAttraction.applyAsDouble(region);
            CompensatedSum worth = new CompensatedSum();
            floods.from(space.sitesIn(region), (place, distance) -> {
                if (places.weight()[place] > 0) {
                    worth.add(places.weight()[place]
                            * Math.max(
                                    0,
                                    tangents[cellOf[place]].worth(market.pull(attraction, place, distance))
                                            - negligible));
                }
            });
            return worth.value() + negligible * (1 + 1e-12) * space.root().weight();
        };
    }
}
