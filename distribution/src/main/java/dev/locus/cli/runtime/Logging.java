package dev.locus.cli.runtime;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.ConsoleAppender;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Logger;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.NOPLoggerFactory;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Binds SLF4J. With {@code --verbose} the log goes to standard error through Logback, configured in code. Without it
 * Logback is not even loaded: the command prints every warning itself, and starts sooner.
 */
public final class Logging implements SLF4JServiceProvider {
    private static final String VERBOSE = "locus.verbose";

    private ILoggerFactory loggers = new NOPLoggerFactory();
    private MDCAdapter context = new NOPMDCAdapter();

    /** Creates the provider; SLF4J calls this. */
    public Logging() {}

    public static void configure(boolean verbose) {
        System.setProperty("slf4j.provider", Logging.class.getName());
        System.setProperty("slf4j.internal.verbosity", "WARN");
        System.setProperty(VERBOSE, Boolean.toString(verbose));
    }

    @Override
    public void initialize() {
        if (Boolean.getBoolean(VERBOSE)) {
            Logback.install(this);
        }
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return loggers;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return new BasicMarkerFactory();
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return context;
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0";
    }

    private static final class Logback {
        static void install(Logging provider) {
            LoggerContext logback = new LoggerContext();
            logback.setMDCAdapter(new LogbackMDCAdapter());
            PatternLayoutEncoder encoder = new PatternLayoutEncoder();
            encoder.setContext(logback);
            encoder.setPattern("%6relative %-5level %logger{0}: %msg%n");
            encoder.start();
            ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
            appender.setContext(logback);
            appender.setTarget("System.err");
            appender.setEncoder(encoder);
            appender.start();
            logback.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
            logback.getLogger("org.pf4j").setLevel(Level.INFO);
            logback.start();
            provider.loggers = logback;
            provider.context = logback.getMDCAdapter();
        }
    }
}
