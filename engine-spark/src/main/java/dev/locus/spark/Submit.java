package dev.locus.spark;

/** The main class of the job jar, for {@code spark-submit}. It takes Parquet or CSV tables to a folder of three tables. */
public final class Submit {
    private Submit() {}

    /** Runs a study. The exit code is 0 if every group has an answer, 2 for bad input, 3 if a group has none, and 1 for any other fault. */
    public static void main(String[] arguments) {
        int code = Job.run(arguments);
        if (code != 0) {
            System.exit(code);
        }
    }
}
