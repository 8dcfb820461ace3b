package dev.locus.treepmedian;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;

/**
 * Finds the facilities behind Tamir's costs without having kept his tables. For a subtree and the site that serves its top it
 * runs the programme again for that one site, and follows the best splits down to the subtrees that look after themselves.
 */
final class Retrace {
    private final Subtrees subtrees;
    private final RootedTree tree;
    private final SolveContext<?> context;
    private final double[] distance;
    // Tables of one column: a subtree's own, and its parent's just before that took it in.
    private final double[][][] own;
    private final double[][][] before;
    private final int[] left;
    /** Pairs of a top and a count. */
    private final IntArrayList pending = new IntArrayList();

    Retrace(Subtrees subtrees, SolveContext<?> context) {
        this.subtrees = subtrees;
        this.tree = subtrees.tree();
        this.context = context;
        distance = new double[tree.size()];
        own = new double[tree.size()][][];
        before = new double[tree.size()][][];
        left = new int[tree.size()];
    }

    int[] facilities(int total) {
        IntArrayList opened = new IntArrayList();
        pending.add(tree.root(), total);
        while (!pending.isEmpty()) {
            context.checkpoint();
            int count = pending.removeLast();
            int top = pending.removeLast();
            int server = subtrees.bestServer(top, count);
            if (subtrees.roles().isSite(server)) {
                opened.add(server);
                count -= subtrees.roles().counts(server) ? 1 : 0;
            }
            rerun(top, server);
            follow(top, count);
        }
        return opened.toArray();
    }

    private void rerun(int top, int server) {
        subtrees.distancesFrom(server, top, distance);
        for (int v = subtrees.first(top); v <= top; v++) {
            double cost = subtrees.cost(v, distance[v]);
            own[v] = subtrees.roles().counts(v) ? new double[][] {{cost}, {cost}} : new double[][] {{cost}};
        }
        for (int v = subtrees.first(top); v < top; v++) {
            int child = v;
            double[][] lowered = new double[own[v].length][];
            Arrays.setAll(lowered, count -> new double[] {cheaper(child, count)});
            before[v] = own[tree.parent(v)];
            double[][] copy = Arrays.stream(before[v]).map(double[]::clone).toArray(double[][]::new);
            own[tree.parent(v)] = Tamir.combine(copy, lowered, subtrees.p());
        }
    }

    private double cheaper(int child, int count) {
        return Math.min(own[child][count][0], subtrees.best(child)[count]);
    }

    /** Undoes the merges in reverse, giving each child its share of its parent's count. */
    private void follow(int top, int count) {
        left[top] = count;
        for (int v = top - 1; v >= subtrees.first(top); ) {
            int available = left[tree.parent(v)];
            int share = Math.max(0, available - before[v].length + 1);
            for (int more = share + 1; more <= Math.min(available, own[v].length - 1); more++) {
                if (before[v][available - more][0] + cheaper(v, more)
                        < before[v][available - share][0] + cheaper(v, share)) {
                    share = more;
                }
            }
            left[tree.parent(v)] -= share;
            left[v] = share;
            boolean alone = subtrees.best(v)[share] < own[v][share][0];
            if (alone) {
                pending.add(v, share);
            }
            v = (alone ? subtrees.first(v) : v) - 1;
        }
    }
}
