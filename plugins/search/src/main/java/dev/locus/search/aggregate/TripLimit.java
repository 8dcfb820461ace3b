package dev.locus.search.aggregate;

import dev.locus.search.rule.Inequality;
import java.util.List;
import java.util.function.Consumer;

/** A condition on every trip, which the search applies to its answers, and turns into rules on sites where its bound needs them. */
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

    /** Returns rules that every allowed plan keeps, and that some sites break if each is open by a share. */
    default List<Inequality> cuts(List<Site> sites, double[] open) {
        return List.of();
    }

    /** Looks for sites like the given ones that are allowed. */
    void mend(List<Site> sites, Consumer<List<Site>> mended);
}
