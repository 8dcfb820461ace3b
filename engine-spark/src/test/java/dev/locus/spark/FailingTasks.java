package dev.locus.spark;

import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** Fails the first try of each stage's first task, once that has done its work. */
public final class FailingTasks implements SparkPlugin {
    /** The setting or local property that turns it on. */
    static final String SWITCH = "spark.locus.fail";

    static final String MESSAGE = "this task fails on purpose";

    @Override
    public DriverPlugin driverPlugin() {
        return null;
    }

    @Override
    public ExecutorPlugin executorPlugin() {
        return new ExecutorPlugin() {
            @Override
            public void onTaskStart() {
                TaskContext task = TaskContext.get();
                if (task.attemptNumber() == 0
                        && task.partitionId() == 0
                        && (task.getLocalProperty(SWITCH) != null
                                || SparkEnv.get().conf().contains(SWITCH))) {
                    task.addTaskCompletionListener((TaskCompletionListener) done -> {
                        throw new IllegalStateException(MESSAGE);
                    });
                }
            }
        };
    }
}
