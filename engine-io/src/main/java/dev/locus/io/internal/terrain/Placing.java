package dev.locus.io.internal.terrain;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Location;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Terrain;
import dev.locus.api.Travel;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.read.Grid;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Notes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Puts a study's places on a landscape. Demand on a closed cell cannot be reached, but a site there moves to the nearest open cell. So a place
 * of the input on a closed cell becomes two nodes: the site, which keeps the place's number, and a copy that has the demand.
 */
public final class Placing {
    private static final int MOST_NAMED = 5;

    private final Landscape landscape;
    private final Grid grid;
    private final Loaded loaded;
    private final Notes notes;
    private final Consumer<double[]> toRaster;
    private final Consumer<double[]> fromRaster;
    private final int ownPlaces;

    /** The cells of the input's places and of their copies, with -1 for one outside the raster. */
    private int[] ownCells;

    /** The input's places that have demand and are on the raster. */
    private final BitSet inhabited = new BitSet();

    private int firstAddedCell;

    /** Takes the demand, before any list has added places to it. Of the demand and the raster, one that has no system gets the other's. */
    public Placing(Landscape landscape, Loaded loaded, Notes notes) {
        this.landscape = landscape;
        this.loaded = loaded;
        this.notes = notes;
        grid = landscape.grid();
        if (loaded.system.isEmpty()) {
            loaded.adopt(grid.frame());
        }
        loaded.inDegrees = loaded.system.map(CoordinateSystem::isGeographic).orElse(false);
        Optional<CoordinateSystem> own = grid.frame().known().filter(known -> loaded.system.isPresent());
        toRaster = own.map(known -> loaded.system.orElseThrow().to(known)).orElse(unchanged -> {});
        fromRaster = own.map(known -> known.to(loaded.system.orElseThrow())).orElse(unchanged -> {});
        ownPlaces = loaded.space.size();
        ownCells = IntStream.range(0, ownPlaces).map(this::cellOf).toArray();
        own.flatMap(known -> known.datumCaveat(loaded.system.orElseThrow(), grid.x(0), grid.y(0)))
                .ifPresent(caveat -> notes.warn(landscape.file() + ": " + caveat));
        takeDemand();
    }

    private double[] onTheRaster(int node) {
        double[] at = {
            loaded.space.axes().get(0).get(node), loaded.space.axes().get(1).get(node)
        };
        toRaster.accept(at);
        return at;
    }

    private int cellOf(int node) {
        double[] at = onTheRaster(node);
        return grid.cellAt(at[0], at[1]);
    }

    private void takeDemand() {
        PointSet points = (PointSet) loaded.space;
        Supplier<IntStream> demand = () ->
                IntStream.range(0, ownPlaces).filter(node -> points.weights().get(node) > 0);
        demand.get().filter(node -> ownCells[node] >= 0).forEach(inhabited::set);
        int[] outside = demand.get().filter(node -> ownCells[node] < 0).toArray();
        if (inhabited.isEmpty() && outside.length > 0) {
            double[] at = onTheRaster(outside[0]);
            throw Faults.in(
                    landscape.file(),
                    "all demand lies outside this raster, which spans " + grid.extent() + ", such as "
                            + Location.at((float) at[0], (float) at[1]) + "; "
                            + (grid.cellAt(at[1], at[0]) >= 0
                                    ? "its two coordinates look swapped"
                                    : "is it the raster of another area, or does a file need its `crs`?"));
        }
        warnOfDemand(outside, "outside this raster");
        int[] closed = inhabited.stream()
                .filter(node -> !landscape.surface().isOpen(ownCells[node]))
                .toArray();
        warnOfDemand(closed, "on closed cells");
        if (closed.length > 0) {
            double[] weights = Arrays.copyOf(points.weights().toArray(), ownPlaces + closed.length);
            for (int k = 0; k < closed.length; k++) {
                weights[ownPlaces + k] = weights[closed[k]];
                weights[closed[k]] = 0;
            }
            loaded.space = points.withPlaces(
                            points.axes().stream()
                                    .map(axis -> Column.wrap(Arrays.stream(closed)
                                            .mapToDouble(axis::get)
                                            .toArray()))
                                    .toList(),
                            Ids.of(Arrays.stream(closed)
                                    .mapToObj(points.ids()::get)
                                    .toList()))
                    .withWeights(Column.wrap(weights));
            loaded.attributes =
                    loaded.attributes.pick(IntStream.concat(IntStream.range(0, ownPlaces), Arrays.stream(closed))
                            .toArray());
            ownCells = Arrays.copyOf(ownCells, weights.length);
            Arrays.fill(ownCells, ownPlaces, ownCells.length, Terrain.OFF);
        }
    }

    private void warnOfDemand(int[] nodes, String where) {
        if (nodes.length > 0) {
            Column weights = loaded.space.weights();
            double weight = Arrays.stream(nodes).mapToDouble(weights::get).sum();
            notes.warn(landscape.file() + ": " + nodes.length
                    + (nodes.length == 1 ? " place of the demand lies " : " places of the demand lie ") + where
                    + ", with a weight of " + Numbers.rounded(weight, 6) + " (" + Numbers.share(weight, weights.sum())
                    + " of all). That demand is unreachable: " + named(nodes));
        }
    }

    private String named(int[] nodes) {
        return Arrays.stream(nodes)
                        .limit(MOST_NAMED)
                        .mapToObj(loaded.space.ids()::get)
                        .collect(Collectors.joining(", "))
                + (nodes.length > MOST_NAMED ? " and more" : "");
    }

    /** Returns the default sites: the input's places that have demand and are on the raster. */
    public Sites inhabited() {
        return inhabited.isEmpty()
                ? Sites.of(IntStream.range(0, ownPlaces).toArray())
                : Sites.of(inhabited.stream().toArray());
    }

    /** Adds a place at the centre of each open cell that has none of the input's. */
    public void addEveryCell() {
        BitSet taken = new BitSet();
        Arrays.stream(ownCells).filter(cell -> cell >= 0).forEach(taken::set);
        int[] cells = IntStream.range(0, grid.cells())
                .filter(cell -> landscape.surface().isOpen(cell) && !taken.get(cell))
                .toArray();
        double[][] axes = new double[2][cells.length];
        for (int k = 0; k < cells.length; k++) {
            double[] at = centre(cells[k]);
            axes[0][k] = at[0];
            axes[1][k] = at[1];
        }
        firstAddedCell = loaded.space.size();
        loaded.space = ((PointSet) loaded.space)
                .withPlaces(List.of(Column.wrap(axes[0]), Column.wrap(axes[1])), new CellIds(cells, grid.columns()));
    }

    /** Returns one place in each open cell, after {@link #addEveryCell}. */
    public Sites everyCell() {
        BitSet taken = new BitSet();
        IntStream.Builder sites = IntStream.builder();
        for (int node = 0; node < ownPlaces; node++) {
            if (ownCells[node] >= 0 && landscape.surface().isOpen(ownCells[node]) && !taken.get(ownCells[node])) {
                taken.set(ownCells[node]);
                sites.add(node);
            }
        }
        return Sites.of(IntStream.concat(sites.build(), IntStream.range(firstAddedCell, loaded.space.size()))
                .toArray());
    }

    private double[] centre(int cell) {
        double[] at = {grid.x(cell), grid.y(cell)};
        fromRaster.accept(at);
        return at;
    }

    /**
     * Replaces the points by the terrain, once all lists have been read.
     *
     * @param facilities the sites, the existing facilities and the rivals, each under the name of its option
     */
    public void finish(Map<String, int[]> facilities, Travel travel) {
        Space points = loaded.space;
        int[] cells = Arrays.copyOf(ownCells, points.size());
        IntStream.range(ownCells.length, cells.length).forEach(node -> cells[node] = cellOf(node));
        IntPredicate closed = node -> cells[node] >= 0 && !landscape.surface().isOpen(cells[node]);
        facilities.forEach((what, nodes) -> {
            warnOfSites(
                    Arrays.stream(nodes).filter(closed).toArray(),
                    nodes.length,
                    what,
                    "on closed cells, for which the nearest open ones count");
            warnOfSites(
                    Arrays.stream(nodes).filter(node -> cells[node] < 0).toArray(),
                    nodes.length,
                    what,
                    "outside this raster, from where nobody on it is served");
        });
        int[] moving = facilities.values().stream()
                .flatMapToInt(Arrays::stream)
                .filter(closed)
                .distinct()
                .toArray();
        List<Column> axes = points.axes();
        if (moving.length > 0) {
            double[] x = axes.get(0).toArray();
            double[] y = axes.get(1).toArray();
            for (int node : moving) {
                double[] at = onTheRaster(node);
                cells[node] = landscape.nearestOpen(at[0], at[1]);
                double[] moved = centre(cells[node]);
                x[node] = moved[0];
                y[node] = moved[1];
            }
            axes = List.of(Column.wrap(x), Column.wrap(y));
        }
        IntStream.range(0, cells.length).filter(closed).forEach(node -> cells[node] = Terrain.OFF);
        loaded.space = Terrain.wrap(landscape.surface(), points.ids(), cells, points.weights())
                .withAxes(axes)
                .withTravel(travel);
        loaded.unit = Optional.of(Unit.MINUTE);
    }

    private void warnOfSites(int[] nodes, int all, String what, String where) {
        if (nodes.length > 0) {
            notes.warn(landscape.file() + ": " + nodes.length + " of the " + all + " " + what
                    + (nodes.length == 1 ? " lies " : " lie ") + where + ": " + named(nodes));
        }
    }

    /** Ids such as cell-3-7, by row and column from 1. */
    private record CellIds(int[] cells, int columns) implements Ids {
        @Override
        public int size() {
            return cells.length;
        }

        @Override
        public String get(int index) {
            return "cell-" + (cells[index] / columns + 1) + "-" + (cells[index] % columns + 1);
        }

        @Override
        public int indexOf(String id) {
            return IntStream.range(0, id.startsWith("cell-") ? size() : 0)
                    .filter(index -> get(index).equals(id))
                    .findFirst()
                    .orElse(-1);
        }
    }
}
