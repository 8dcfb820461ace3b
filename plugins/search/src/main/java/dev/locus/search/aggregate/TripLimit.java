package dev.locus.search.aggregate;

import java.util.List;
import java.util.function.Consumer;

/** A condition on every trip, which the search for a median leaves out of its bounds and applies to its answers. */
public interface TripLimit {
    /** No condition. */
    TripLimit NONE = new TripLimit() {
        @Override
        public boolean binds() {
            return false;
        }

        @Override
        public boolean allows(double[] distances) {
            return true;
        }

        @Override
        public void mend(List<Site> sites, Consumer<List<Site>> mended) {
            mended.accept(sites);
        }
    };

    boolean binds();

    /** Returns whether each place's distance to its facility is allowed. */
    boolean allows(double[] distances);

    /** Looks for sites like the given ones that are allowed. */
    void mend(List<Site> sites, Consumer<List<Site>> mended);
}
