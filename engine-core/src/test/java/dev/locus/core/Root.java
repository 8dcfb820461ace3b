package dev.locus.core;

import dev.locus.api.Evaluation;
import dev.locus.api.Problem;

/** A host's own kind of problem: the whole square root of a number. */
public record Root(int square) implements Problem<Integer> {
    @Override
    public String kind() {
        return "root";
    }

    @Override
    public Evaluation evaluate(Integer root) {
        return root * root == square ? Evaluation.valid() : Evaluation.violated("not the root");
    }
}
