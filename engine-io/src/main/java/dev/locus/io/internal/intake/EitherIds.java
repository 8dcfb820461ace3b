package dev.locus.io.internal.intake;

import dev.locus.api.Ids;
import dev.locus.io.internal.table.RepeatingIds;

/** The ids of a space's sites, where the input and a file of sites may use one id for different places. */
record EitherIds(Ids input, Ids listed, int firstListed, boolean listedFirst) implements RepeatingIds {
    @Override
    public int size() {
        return firstListed + listed.size();
    }

    @Override
    public String get(int site) {
        return site >= firstListed ? listed.get(site - firstListed) : site < input.size() ? input.get(site) : "";
    }

    @Override
    public int indexOf(String id) {
        int own = input.indexOf(id);
        int other = listed.indexOf(id);
        return other >= 0 && (listedFirst || own < 0) ? firstListed + other : own;
    }

    @Override
    public boolean isRepeated(int site) {
        return (site >= firstListed ? listed : input) instanceof RepeatingIds own
                && own.isRepeated(site >= firstListed ? site - firstListed : site);
    }
}
