package dev.locus.search.disperse;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.rule.Fixings;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Looks for a given number of sites that are all far enough from each other, by Tomita's search with a greedy colouring as its bound. */
final class Cliques {
    private final BitSet[] apart;
    private final Rules rules;
    private final SolveContext<?> context;
    private final IntArrayList chosen = new IntArrayList();
    private long stepsLeft;

    /** Takes, for each site, those that are far enough from it. */
    Cliques(BitSet[] apart, Rules rules, long steps, SolveContext<?> context) {
        this.rules = rules;
        this.apart = apart;
        this.stepsLeft = steps;
        this.context = context;
    }

    /** Returns some among those given. If it returns none and has not {@link #gaveUp()}, there are none. */
    Optional<int[]> find(BitSet among, int size) {
        return extend((BitSet) among.clone(), size) ? Optional.of(chosen.toArray()) : Optional.empty();
    }

    boolean gaveUp() {
        return stepsLeft < 0;
    }

    private boolean extend(BitSet among, int missing) {
        if (missing == 0) {
            return rules.allows(chosen.toArray());
        }
        context.checkpoint();
        if (!rules.isEmpty() && !mayKeepTheRules(among)) {
            return false;
        }
        // Sites of one colour are all too near each other, so a solution needs one beyond the first missing - 1
        // colours.
        BitSet beyond = (BitSet) among.clone();
        for (int colour = 1; colour < missing && !beyond.isEmpty(); colour++) {
            BitSet alike = (BitSet) beyond.clone();
            for (int site = alike.nextSetBit(0); site >= 0; site = alike.nextSetBit(site + 1)) {
                beyond.clear(site);
                alike.andNot(apart[site]);
                stepsLeft--;
            }
        }
        for (int site = beyond.length() - 1; site >= 0 && stepsLeft-- >= 0; site = beyond.previousSetBit(site - 1)) {
            among.clear(site);
            BitSet rest = (BitSet) among.clone();
            rest.and(apart[site]);
            chosen.add(site);
            if (extend(rest, missing - 1)) {
                return true;
            }
            chosen.removeLast();
        }
        return false;
    }

    private boolean mayKeepTheRules(BitSet among) {
        Fixings fixings = new Fixings(apart.length);
        IntStream.range(0, apart.length).filter(site -> !among.get(site)).forEach(site -> fixings.fix(site, false));
        Arrays.stream(chosen.toArray()).forEach(site -> fixings.fix(site, true));
        stepsLeft -= apart.length / 8;
        return rules.propagate(fixings, Integer.MAX_VALUE);
    }
}
