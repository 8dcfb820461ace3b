package dev.locus.largemaps.internal.pricing;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.largemaps.internal.terrain.Cells;
import dev.locus.largemaps.internal.terrain.Offer;
import dev.locus.largemaps.internal.terrain.Places;
import dev.locus.largemaps.internal.terrain.Site;
import dev.locus.largemaps.internal.terrain.Tariff;
import dev.locus.largemaps.internal.terrain.Terrain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Cells as clients, and a growing list of sites with their {@link Offer}s. A cell that no offer serves for less pays its
 * ceiling. Costs are in units of one facility's share of the objective. Under opening costs the first site is {@link Site#NONE}, which any number of facilities may take.
 */
final class CoarseProblem {
    private static final int SITES_PER_TASK = 32;

    private final Cells cells;
    private final Places places;
    private final double unit;
    private final double[] ceilings;
    private final Offer existing;
    private final BiConsumer<Site, Offer.Builder> describe;
    private final SolveContext<?> context;
    private final Map<Site, Integer> numbers = new HashMap<>();
    private final List<Site> sites = new ArrayList<>();
    private final List<Offer> offers = new ArrayList<>();
    private final DoubleArrayList fees = new DoubleArrayList();
    private long entries;

    /** The ceilings are for a unit of weight. */
    CoarseProblem(
            Terrain terrain, Tariff tariff, Cells cells, double[] ceilings, double unit, SolveContext<?> context) {
        this.cells = cells;
        this.unit = unit;
        this.context = context;
        this.ceilings = new double[cells.size()];
        Arrays.setAll(this.ceilings, cell -> ceilings[cell] * cells.get(cell).weight() / unit);
        describe = terrain.offers(cells, ceilings, tariff);
        Offer.Builder today = new Offer.Builder(cells, unit);
        places = terrain.places();
        for (int cell = 0; cell < cells.size() && tariff.isByLength(); cell++) {
            for (int i = cells.get(cell).from(); i < cells.get(cell).to(); i++) {
                double cost = tariff.cost(places.served()[i]);
                if (cost < ceilings[cell]) {
                    today.add(cell, places.weight()[i], cost, 0);
                }
            }
        }
        existing = today.build();
        if (places.fees().isPresent()) {
            add(Stream.of(Site.NONE));
        }
    }

    /** Adds those sites that are new, and returns how many they are. */
    int add(Stream<Site> offered) {
        List<Site> fresh =
                offered.distinct().filter(site -> !numbers.containsKey(site)).toList();
        Offer[] described = new Offer[fresh.size()];
        int perTask = Math.max(SITES_PER_TASK, fresh.size() / 64);
        context.parallel((fresh.size() + perTask - 1) / perTask, task -> {
            Offer.Builder builder = new Offer.Builder(cells, unit);
            for (int k = task * perTask; k < Math.min(fresh.size(), (task + 1) * perTask); k++) {
                context.checkpoint();
                if (!fresh.get(k).equals(Site.NONE)) {
                    describe.accept(fresh.get(k), builder);
                }
                described[k] = builder.build();
            }
        });
        for (int k = 0; k < described.length; k++) {
            numbers.put(fresh.get(k), sites.size());
            sites.add(fresh.get(k));
            offers.add(described[k]);
            fees.add(places.fee(fresh.get(k)) / unit);
            entries += described[k].cells().length;
        }
        return described.length;
    }

    Cells cells() {
        return cells;
    }

    double unit() {
        return unit;
    }

    double[] ceilings() {
        return ceilings;
    }

    /** What the existing facilities charge. */
    Offer existing() {
        return existing;
    }

    int sites() {
        return sites.size();
    }

    Site site(int number) {
        return sites.get(number);
    }

    int numberOf(Site site) {
        return requireNonNull(numbers.get(site));
    }

    Offer offer(int site) {
        return offers.get(site);
    }

    long entries() {
        return entries;
    }

    double fee(int site) {
        return fees.get(site);
    }

    boolean hasFees() {
        return places.fees().isPresent();
    }
}
