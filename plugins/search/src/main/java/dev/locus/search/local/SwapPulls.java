package dev.locus.search.local;

import dev.locus.search.model.Saturation;

/** The objective in which each client saves its weight x a {@link Saturation} of the pulls on it. Nobody may change the arrays. */
public interface SwapPulls extends SwapObjective {
    Saturation saturation();

    double[] weights();

    /** Returns the pull on each client with no site open. */
    double[] base();

    /** Returns the clients that a site pulls. */
    int[] clientsOf(int site);

    /** Returns its pull on each of those. */
    double[] pullsOf(int site);

    @Override
    default OpenFacilities noneOpen() {
        return new PooledFacilities(this);
    }
}
