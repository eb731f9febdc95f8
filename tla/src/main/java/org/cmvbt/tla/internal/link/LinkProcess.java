package org.cmvbt.tla.internal.link;

import java.util.Optional;

/**
 * The link as a process, for a class path that holds a patched tree. The arguments are the numbers of behaviours and of
 * traces. It exits with 0 if spec and code agree, with 1 if they do not, and with 3 if it cannot tell.
 */
public final class LinkProcess {
    private LinkProcess() {}

    public static void main(String[] args) {
        int status;
        try {
            int behaviours = Integer.parseInt(args[0]);
            int traces = Integer.parseInt(args[1]);
            Optional<String> mismatch = Link.specToCode(behaviours, Link.SEED)
                    .mismatch()
                    .or(() -> Link.codeToSpec(traces, Link.SEED).mismatch());
            System.out.println(mismatch.orElse("the spec and the code agree"));
            status = mismatch.isPresent() ? 1 : 0;
        } catch (RuntimeException | Error e) {
            // Left to the JVM, this would exit with 1.
            System.out.println("no verdict: " + e);
            status = 3;
        }
        System.exit(status);
    }
}
