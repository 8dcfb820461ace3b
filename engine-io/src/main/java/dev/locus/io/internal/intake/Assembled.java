package dev.locus.io.internal.intake;

import dev.locus.api.Sites;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.OwnData;
import dev.locus.io.internal.street.StreetNetwork;
import dev.locus.io.internal.terrain.Landscape;
import dev.locus.io.internal.text.Notes;
import dev.locus.io.internal.zone.Zones;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * All files of a study, put together. Arrays are by site or by node, with NaN for no value.
 *
 * @param ownSites how many of the sites the input itself has
 * @param sites those that were asked for, without any that are excluded
 *
 * @param origin for one group of a study, the node of the whole that each node is
 * @param zones like the own data, by the nodes and sites of the whole
 * @param files by their options
 * @param weighed whether a file of its own gave the weights
 */
public record Assembled(
        Loaded loaded,
        int ownSites,
        Optional<Sites> sites,
        int[] existing,
        int[] twinsOfExisting,
        Optional<Rivals> rivals,
        Map<String, double[]> siteValues,
        Map<String, double[]> demandValues,
        Names names,
        Optional<Groups> groups,
        SiteTerms terms,
        Optional<Zones> zones,
        Own ownData,
        Map<String, Path> files,
        Optional<StreetNetwork> streets,
        Optional<Landscape> landscape,
        boolean weighed,
        Notes notes,
        IntUnaryOperator origin) {
    /** The group of each node and of each site; a site without one is open to all. */
    public record Groups(IntFunction<String> ofNode, IntFunction<String> ofSite) {}

    /** The users' own data, by node and by site. Sites may have some in each of several files. */
    public record Own(OwnData ofNodes, List<OwnData> ofSites) {}

    /** Returns the same with other sites, existing facilities and terms. */
    public Assembled with(Optional<Sites> otherSites, int[] otherExisting, SiteTerms otherTerms) {
        return new Assembled(
                loaded,
                ownSites,
                otherSites,
                otherExisting,
                twinsOfExisting,
                rivals,
                siteValues,
                demandValues,
                names,
                groups,
                otherTerms,
                zones,
                ownData,
                files,
                streets,
                landscape,
                weighed,
                notes,
                origin);
    }

    /** The name of each node and of each site, which is empty where it has none. */
    public record Names(IntFunction<String> ofNode, IntFunction<String> ofSite) {}
}
