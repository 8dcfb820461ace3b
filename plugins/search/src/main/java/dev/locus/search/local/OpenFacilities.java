package dev.locus.search.local;

import dev.locus.search.rule.RuleUsage;
import java.util.ArrayList;
import java.util.List;

/** The books of a {@link SwapSearch}: the sites that are open, and what closing each would cost. */
public abstract class OpenFacilities {
    /** Stands for no facility, which never closes. */
    final Facility nobody = new Facility(RuleUsage.NONE);

    final List<Facility> all = new ArrayList<>();

    /** An open site. */
    static final class Facility {
        final int site;

        /** What its clients would pay more if it closed and nothing opened. */
        double loss;

        /** How much of that loss the site that is being tried would make good. */
        double regained;

        /** What having it open costs. */
        double charge;

        int[] clients = {};
        double[] pulls = {};

        Facility(int site) {
            this.site = site;
        }

        /** Adds to what is regained, and joins a list the first time. */
        void regain(double amount, List<Facility> touched) {
            if (regained == 0 && amount > 0) {
                touched.add(this);
            }
            regained += Math.max(0, amount);
        }
    }

    abstract void open(int site);

    abstract void close(Facility facility);

    /** Returns what opening a site would save, and lists the facilities of whose loss it would make some good. */
    abstract double tryOpening(int site, List<Facility> rivals);

    /** Adds the losses up afresh. */
    abstract void recountLosses();

    /** Brings the losses up to date, if opening and closing does not. */
    void settle() {}

    /** Returns what a client would pay if its facility closed. */
    double secondCost(int client) {
        throw new UnsupportedOperationException("a client has no single facility here");
    }
}
