package dev.locus.linfcenter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The best way to give the active points one or two facilities. Two points conflict at any radius below their pair radius,
 * and two facilities suffice exactly if the conflicts form no odd cycle.
 *
 * <p>Colouring a spanning tree of the largest pair radii is best: the worst pair of one colour closes an odd cycle with tree
 * edges that are all at least as large, which proves the radius.
 */
final class Conflicts {
    private final int[] parent;
    private final boolean[] second;
    private double radius;
    private int one;
    private int other;

    Conflicts(ActiveSet active, int facilities) {
        parent = new int[active.size()];
        second = new boolean[active.size()];
        if (facilities == 2) {
            colourSpanningTree(active);
        }
        for (int i = 0; i < active.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (second[i] == second[j] && active.pairRadius(i, j) > radius) {
                    radius = active.pairRadius(i, j);
                    one = i;
                    other = j;
                }
            }
        }
    }

    /** Prim's algorithm from point 0, which is its own parent. */
    private void colourSpanningTree(ActiveSet active) {
        double[] link = new double[active.size()];
        boolean[] joined = new boolean[active.size()];
        for (int last = 0; last >= 0; ) {
            joined[last] = true;
            second[last] = last > 0 && !second[parent[last]];
            int next = -1;
            for (int i = 0; i < link.length; i++) {
                if (!joined[i]) {
                    if (active.pairRadius(last, i) > link[i]) {
                        link[i] = active.pairRadius(last, i);
                        parent[i] = last;
                    }
                    next = next < 0 || link[i] > link[next] ? i : next;
                }
            }
            last = next;
        }
    }

    double radius() {
        return radius;
    }

    boolean isSecond(int place) {
        return second[place];
    }

    /** The places of the pair that needs the radius. */
    int[] criticalPair() {
        return new int[] {other, one};
    }

    /** The places along an odd cycle in which each two neighbours need at least the radius. */
    int[] oddCycle() {
        List<Integer> up = wayToRoot(one);
        List<Integer> down = wayToRoot(other);
        int meeting = up.stream().filter(down::contains).findFirst().orElseThrow();
        List<Integer> cycle = new ArrayList<>(down.subList(0, down.indexOf(meeting)));
        Collections.reverse(cycle);
        cycle.addAll(0, up.subList(0, up.indexOf(meeting) + 1));
        return cycle.stream().mapToInt(place -> place).toArray();
    }

    private List<Integer> wayToRoot(int from) {
        List<Integer> way = new ArrayList<>(List.of(from));
        for (int at = from; at != 0; at = parent[at]) {
            way.add(parent[at]);
        }
        return way;
    }
}
