package dev.locus.io.internal.read;

/**
 * All cells of a raster.
 *
 * @param values by cell, with NaN for no data
 * @param definition its coordinate system as the file or the user gave it, or nothing
 */
public record Raster(String file, Grid grid, double[] values, String definition) {
    /** Returns the value at a place in the raster's own system, interpolated between the four nearest centres where all have one. */
    public double interpolated(double x, double y) {
        int cell = grid.cellAt(x, y);
        if (cell < 0) {
            return Double.NaN;
        }
        double column = Math.max(0, Math.min(grid.columns() - 1, grid.column(x) - 0.5));
        double row = Math.max(0, Math.min(grid.rows() - 1, grid.row(y) - 0.5));
        double east = column % 1;
        double south = row % 1;
        int corner = ((int) row) * grid.columns() + (int) column;
        int right = east > 0 ? 1 : 0;
        int below = south > 0 ? grid.columns() : 0;
        double value = (1 - south) * ((1 - east) * values[corner] + east * values[corner + right])
                + south * ((1 - east) * values[corner + below] + east * values[corner + below + right]);
        return Double.isNaN(value) ? values[cell] : value;
    }
}
