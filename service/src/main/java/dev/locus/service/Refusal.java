package dev.locus.service;

import dev.locus.io.output.JsonOutput;
import java.util.Map;

/** A request that is not carried out, with its HTTP status and a message for the user. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    /** Takes an HTTP status of 400 or more. */
    public Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    int status() {
        return status;
    }

    Map<String, Object> json() {
        return JsonOutput.object("status", "error", "code", status, "error", String.valueOf(getMessage()));
    }
}
