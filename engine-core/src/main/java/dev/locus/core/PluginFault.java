package dev.locus.core;

/** A jar, or one solver in it, that was skipped. */
public final class PluginFault {
    private final String source;
    private final String reason;
    private final String remedy;

    /** Creates a fault. */
    public PluginFault(String source, String reason, String remedy) {
        this.source = source;
        this.reason = reason;
        this.remedy = remedy;
    }

    /** Returns the path of the jar or folder, or {@code class path}. */
    public String source() {
        return source;
    }

    /** Returns what is wrong. */
    public String reason() {
        return reason;
    }

    /** Returns what to do about it. */
    public String remedy() {
        return remedy;
    }

    @Override
    public String toString() {
        return source + ": " + reason + "; " + remedy;
    }
}
