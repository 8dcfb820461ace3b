package dev.locus.search.assign;

/**
 * An open site, and the demand that it may serve.
 *
 * @param clients their numbers among all that have weight
 * @param costs of serving all of each
 */
record ServingSite(int site, double capacity, int[] clients, double[] costs) {}
