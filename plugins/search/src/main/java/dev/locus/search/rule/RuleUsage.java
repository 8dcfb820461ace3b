package dev.locus.search.rule;

import java.util.Arrays;

/** The sum of each row for a set of sites that changes one site at a time. It says how far a move breaks or mends the rules. */
public final class RuleUsage {
    /** Stands for no site, in a move that only opens or only closes. */
    public static final int NONE = -1;

    private final Rules rules;
    private final Inequality[] rows;
    private final double[] sums;
    /** Under a spacing, the number of open sites that each site conflicts with. */
    private final int[] conflicts;

    /** The rows that are broken and the pairs that conflict. */
    private int broken;

    public RuleUsage(Rules rules, int[] open) {
        this.rules = rules;
        rows = rules.rows().toArray(Inequality[]::new);
        sums = new double[rows.length];
        conflicts = new int[rules.spacing().isPresent() ? rules.sites() : 0];
        broken = (int) Arrays.stream(rows).filter(row -> row.breach(0) > 0).count();
        Arrays.stream(open).forEach(site -> change(site, 1));
    }

    public boolean isAllowed() {
        return broken == 0;
    }

    /** Opens a site with the sign 1, or closes it with -1. */
    public void change(int site, int sign) {
        if (conflicts.length > 0 && site != NONE) {
            broken += sign * conflicts[site];
            rules.conflictsOf(site).stream().forEach(other -> conflicts[other] += sign);
        }
        for (int at = first(site); at < end(site); at++) {
            int row = rules.rowOf[at];
            broken -= rows[row].breach(sums[row]) > 0 ? 1 : 0;
            sums[row] += sign * rules.factorOf[at];
            broken += rows[row].breach(sums[row]) > 0 ? 1 : 0;
        }
    }

    /** Returns by how much closing one site and opening another would raise the total breach, in typical facilities. */
    public double breachAdded(int closed, int opened) {
        double added = conflicts.length == 0 ? 0 : conflictsAdded(closed, opened);
        int out = first(closed);
        int in = first(opened);
        while (out < end(closed) || in < end(opened)) {
            int row = Math.min(
                    out < end(closed) ? rules.rowOf[out] : rows.length,
                    in < end(opened) ? rules.rowOf[in] : rows.length);
            double change = (in < end(opened) && rules.rowOf[in] == row ? rules.factorOf[in++] : 0)
                    - (out < end(closed) && rules.rowOf[out] == row ? rules.factorOf[out++] : 0);
            added += rows[row].breach(sums[row] + change) - rows[row].breach(sums[row]);
        }
        return added;
    }

    private int conflictsAdded(int closed, int opened) {
        int gained = opened == NONE ? 0 : conflicts[opened];
        return closed == NONE
                ? gained
                : gained
                        - conflicts[closed]
                        - (gained > 0 && rules.conflictsOf(closed).get(opened) ? 1 : 0);
    }

    private int first(int site) {
        return site == NONE || rows.length == 0 ? 0 : rules.start[site];
    }

    private int end(int site) {
        return site == NONE || rows.length == 0 ? 0 : rules.start[site + 1];
    }
}
