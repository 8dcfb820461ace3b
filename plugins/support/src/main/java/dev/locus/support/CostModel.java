package dev.locus.support;

import dev.locus.api.spi.Assessment;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLConnection;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;

/**
 * Turns a solver's work formula into seconds. The rate of each named term is in the plugin's {@code costs.properties},
 * which the calibration benchmark rewrites. A term that has never been fitted costs 10 ns.
 */
public final class CostModel {
    private static final double UNFITTED = 1e-8;

    private final Map<String, Double> rates = new HashMap<>();

    private CostModel(Properties fitted, String name) {
        for (String key : fitted.stringPropertyNames()) {
            if (key.startsWith(name + ".")) {
                rates.put(key.substring(name.length() + 1), Double.valueOf(fitted.getProperty(key)));
            }
        }
    }

    static CostModel of(Class<?> solver, String name) {
        Properties fitted = new Properties();
        URL resource = solver.getResource("costs.properties");
        if (resource != null) {
            try {
                URLConnection connection = resource.openConnection();
                connection.setUseCaches(false); // A cached jar would stay open after its plugin is closed.
                try (InputStream in = connection.getInputStream()) {
                    fitted.load(in);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new CostModel(fitted, name);
    }

    /** Returns the estimate for these amounts of work, plus the cost of a call that has no work to do. */
    public Assessment estimate(double bytes, Map<String, Double> work) {
        double seconds = rates.getOrDefault("call", 0.0);
        for (Map.Entry<String, Double> term : work.entrySet()) {
            seconds += rates.getOrDefault(term.getKey(), UNFITTED) * Math.min(1e300, term.getValue());
        }
        return Assessment.estimate(seconds, bytes).withWork(work);
    }

    /** Returns the binary logarithm, but at least 1. */
    public static double log(double amount) {
        return Math.log(Math.max(2, amount)) / Math.log(2);
    }
}
