package dev.locus.largemaps.parts;

import java.io.Serializable;

/** Weighted points in the plane or on the globe, wherever they are kept. There is at least one. */
public interface Parts {
    /** Returns a pass's sum over all points, which must be the same points each time. */
    <T extends Serializable> T sum(Pass<T> pass);
}
