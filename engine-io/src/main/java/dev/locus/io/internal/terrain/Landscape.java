package dev.locus.io.internal.terrain;

import dev.locus.api.spi.Numbers;
import dev.locus.api.terrain.FrictionSurface;
import dev.locus.io.internal.read.Grid;
import dev.locus.io.output.JsonOutput;
import java.util.Map;

/**
 * A friction surface with its place on the map.
 *
 * @param option what the raster held: friction, speed or landcover
 * @param definition the coordinate system as it was given, or nothing
 */
public record Landscape(String file, String option, Grid grid, String definition, FrictionSurface surface) {
    /** Returns the open cell whose centre is nearest to a place on the raster. Of two that are as near, it is the first in the raster. */
    int nearestOpen(double x, double y) {
        int home = grid.cellAt(x, y);
        int row = home / grid.columns();
        int column = home % grid.columns();
        double width = surface.cellWidth(row);
        double height = surface.cellHeight(row);
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int ring = 1;
                (ring - 1) * Math.min(width, height) <= least && ring < Math.max(grid.columns(), grid.rows());
                ring++) {
            for (int r = Math.max(0, row - ring); r <= Math.min(grid.rows() - 1, row + ring); r++) {
                for (int c = column - ring; c <= column + ring; c += Math.abs(r - row) == ring ? 1 : 2 * ring) {
                    int cell = r * grid.columns() + c;
                    if (c >= 0 && c < grid.columns() && surface.isOpen(cell)) {
                        double distance =
                                Math.hypot((c + 0.5 - grid.column(x)) * width, (r + 0.5 - grid.row(y)) * height);
                        if (distance < least || (distance == least && cell < best)) {
                            least = distance;
                            best = cell;
                        }
                    }
                }
            }
        }
        return best;
    }

    /** Returns what {@code inspect} shows of it. */
    public Map<String, Object> facts() {
        Frictions.Speeds speeds = Frictions.Speeds.of(surface.cells(), surface::friction);
        int middle = grid.rows() / 2;
        return JsonOutput.object(
                "terrain",
                JsonOutput.object(
                        "columns",
                        grid.columns(),
                        "rows",
                        grid.rows(),
                        "cellWidthMetres",
                        Math.rint(10 * surface.cellWidth(middle)) / 10,
                        "cellHeightMetres",
                        Math.rint(10 * surface.cellHeight(middle)) / 10,
                        "closedCells",
                        speeds.closed(),
                        "slopes",
                        surface.hasSlopes()),
                "speedsKmh",
                JsonOutput.object(
                        "slowest",
                        shown(speeds.slowest()),
                        "median",
                        shown(speeds.median()),
                        "fastest",
                        shown(speeds.fastest())));
    }

    private static double shown(double speed) {
        return Numbers.parse(Numbers.rounded(speed, 4));
    }
}
