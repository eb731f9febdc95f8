package org.cmvbt.tla.internal.tlc;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.report.NoVerdictException;
import tlc2.TLC;

/**
 * One run of TLC, in a scratch folder and a JVM of its own, since it keeps its state in static fields. Neither outlives
 * the run, even if this JVM is interrupted. TLC gets one worker, so that it always finds the same, shortest
 * counterexample.
 */
public final class Tlc {
    /** How long a run will be, which decides how much the JIT compiler should invest. */
    public enum Length {
        /** The optimizing compiler would cost more time than it saves. */
        SHORT("-XX:TieredStopAtLevel=1"),
        /** It pays off, if it does not inline TLC's recursive interpreter into itself. */
        LONG("-XX:FreqInlineSize=40 -XX:InlineSmallCode=500 -XX:MaxInlineLevel=5 -XX:MaxRecursiveInlineLevel=0");

        private final String jvmOptions;

        Length(String jvmOptions) {
            this.jvmOptions = jvmOptions;
        }
    }

    /**
     * What to check.
     *
     * @param modules the text of each module, by name
     * @param root the module to start from
     * @param config the text of a .cfg file
     * @param options further arguments for TLC
     */
    public record Job(Map<String, String> modules, String root, String config, Length length, List<String> options) {}

    private Tlc() {}

    public static TlcOutput run(Job job) {
        try (ChildJvm jvm = new ChildJvm()) {
            for (Map.Entry<String, String> module : job.modules().entrySet()) {
                jvm.write(module.getKey() + ".tla", module.getValue());
            }
            jvm.write(job.root() + ".cfg", job.config());
            List<String> arguments = new ArrayList<>(List.of("-tool", "-workers", "1", "-fp", "0", "-checkpoint", "0"));
            arguments.addAll(job.options());
            arguments.add(job.root());
            jvm.directory(jvm.resolve(""))
                    .options(ChildJvm.LEAN)
                    .options(List.of("-Xmn128m", "-Xmx1g", "-Xss64m", "-Djava.io.tmpdir=" + jvm.resolve("")))
                    // TLC groups the digits of its counts by locale.
                    .options(List.of("-Duser.language=en", "-Duser.country=US"))
                    .options(List.of(job.length().jvmOptions.split(" ")))
                    .start(
                            Stream.of(TlcProcess.class, ChildJvm.class, TLC.class)
                                    .map(ChildJvm::homeOf)
                                    .toList(),
                            TlcProcess.class.getName(),
                            arguments);
            StringWriter output = new StringWriter();
            jvm.finish(output);
            return TlcOutput.of(output.toString().lines().toList());
        } catch (IOException | InterruptedException e) {
            throw new NoVerdictException("cannot run TLC: " + e, e);
        }
    }
}
