package dev.locus.largemaps.parts;

import dev.locus.largemaps.internal.points.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * Sums the points up in atoms that are small where much cost hides. Each pass lays finer grids over the atoms that hide
 * more than their share, fitted to their points, so that far outliers and dense towns cost a pass or two more.
 */
record Coarsening(Grids grids, List<Atom> atoms) {
    /** A pass makes at most so many times more atoms, which learns where the towns are before most slots are spent. */
    private static final int GROWTH = 512;

    private static final int MOST_PASSES = 12;

    /** A pass does not pay for atoms that hide less than this share of all. */
    private static final double SHARE_THAT_PAYS = 0.25;

    /** Returns about so many atoms, and never more than three times as many. */
    static Coarsening of(Parts parts, Geometry geometry, int wanted) {
        Grids grids = new Grids();
        List<Atom> atoms = new ArrayList<>();
        for (int pass = 1, counted = 0; counted < grids.slots(); pass++) {
            Census census = new Census(grids, counted, geometry.dimension());
            atoms.addAll(census.atoms(parts.sum(census), geometry));
            counted = grids.slots();
            if (pass < MOST_PASSES && atoms.size() < 2 * wanted) {
                divide(grids, atoms, (int) Math.min(wanted, (long) GROWTH * atoms.size()));
            }
        }
        return new Coarsening(grids, atoms);
    }

    /** Shares out so many slots, and takes the atoms that get two or more off the list, if that pays. */
    private static void divide(Grids grids, List<Atom> atoms, int slots) {
        double claims = atoms.stream().mapToDouble(Atom::claim).sum();
        ToIntFunction<Atom> share = atom -> (int) Math.min(4.0 * atom.count(), slots * (atom.claim() / claims));
        Predicate<Atom> crowded = atom -> share.applyAsInt(atom) >= 2;
        double hidden = atoms.stream().mapToDouble(Atom::hidden).sum();
        if (atoms.stream().filter(crowded).mapToDouble(Atom::hidden).sum() >= SHARE_THAT_PAYS * hidden) {
            atoms.stream().filter(crowded).forEach(atom -> grids.divide(atom, share.applyAsInt(atom)));
            atoms.removeIf(crowded);
        }
    }

    /** Returns whether each atom is one place, so that the atoms are the instance itself. */
    boolean isExact() {
        return atoms.stream().allMatch(atom -> atom.extent() == 0);
    }
}
