package org.cmvbt.tla.internal.link;

import org.cmvbt.shared.internal.report.Conclusion;
import org.cmvbt.shared.internal.report.Verdict;

/** The link as a process, for a class path that holds a patched tree. It takes the numbers of behaviours and traces. */
public final class LinkProcess {
    private LinkProcess() {}

    public static void main(String[] args) {
        Conclusion.exitAfter(() -> Link.specToCode(Integer.parseInt(args[0]), Link.SEED)
                .mismatch()
                .or(() -> Link.codeToSpec(Integer.parseInt(args[1]), Link.SEED).mismatch())
                .map(mismatch -> new Conclusion(Verdict.VIOLATED, mismatch))
                .orElse(new Conclusion(Verdict.HOLDS, "the spec and the code agree")));
    }
}
