package dev.locus.io.internal.crs;

/** A coordinate system that cannot be used. The message completes "it is not understood, because". */
public final class UnknownSystemException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnknownSystemException(String reason) {
        super(reason, null, false, false);
    }
}
