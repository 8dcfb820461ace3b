package dev.locus.core;

/** A configuration or an option is not valid. The message has the key, the value and the known names. */
public final class ConfigurationException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Creates an error with a message for the user. */
    public ConfigurationException(String message) {
        super(message);
    }
}
