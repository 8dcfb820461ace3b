package dev.locus.io.internal.plot;

import dev.locus.api.Column;
import java.util.Arrays;
import java.util.List;

/**
 * The colour of each facility and its demand. There are few, which colour-blind readers can tell apart (after Okabe and Ito, and Tol),
 * so they repeat; on a map, no colour comes again nearer than it must.
 */
public final class Colouring {
    public static final List<String> PALETTE =
            List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#332288", "#999933", "#882255");
    static final String UNSERVED = "#222222";

    /** Of very many facilities, each is compared only with so many before it. */
    private static final int MOST_COMPARED = 2000;

    private final Scene scene;
    private final int[] shades;

    public Colouring(Scene scene) {
        this.scene = scene;
        List<double[]> places = scene.marks().stream()
                .map(mark -> Arrays.copyOf(mark.at().coordinates(), 2))
                .toList();
        shades = new int[places.size()];
        for (int f = 0; f < shades.length; f++) {
            double[] nearest = Column.filled(PALETTE.size(), 1e300).toArray();
            for (int other = Math.max(0, f - MOST_COMPARED); other < f; other++) {
                nearest[shades[other]] = Math.min(
                        nearest[shades[other]],
                        Math.hypot(places.get(f)[0] - places.get(other)[0], places.get(f)[1] - places.get(other)[1]));
            }
            shades[f] = f % PALETTE.size();
            for (int shade = 0; shade < nearest.length; shade++) {
                shades[f] = nearest[shade] > nearest[shades[f]] ? shade : shades[f];
            }
        }
    }

    /** The colour of a shade; -1 is that of unserved demand. */
    static String colour(int shade) {
        return shade < 0 ? UNSERVED : PALETTE.get(shade);
    }

    Scene scene() {
        return scene;
    }

    public int shade(int facility) {
        return facility < 0 ? -1 : shades[facility];
    }

    int shadeOf(int node) {
        return scene.hasFacilities() ? shade(scene.facility()[node]) : 0;
    }
}
