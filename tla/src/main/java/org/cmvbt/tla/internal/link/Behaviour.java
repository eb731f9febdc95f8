package org.cmvbt.tla.internal.link;

import java.util.ArrayList;
import java.util.List;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.tla.internal.tlc.Specs;
import org.cmvbt.tla.internal.tlc.Tlc;
import org.cmvbt.tla.internal.tlc.Value;

/**
 * One behaviour of the spec, as LinkBehaviours.tla prints it.
 *
 * @param start the scenario and the whole first state
 * @param steps for each step its action, its event and what it changed
 */
record Behaviour(Value start, List<Value> steps) {
    private static final String MODULE = "LinkBehaviours";
    private static final int LONG_RUN = 300;

    /** Has TLC produce random behaviours. */
    static List<Behaviour> simulate(int count, long seed, String config) {
        List<String> options = List.of("-simulate", "num=" + count, "-depth", "5000", "-seed", Long.toString(seed));
        Tlc.Length length = count < LONG_RUN ? Tlc.Length.SHORT : Tlc.Length.LONG;
        List<Behaviour> behaviours = new ArrayList<>();
        for (Value line : Tlc.run(new Tlc.Job(Specs.modulesOf(MODULE), MODULE, config, length, options))
                .printed()) {
            if (line.has("scenario")) {
                behaviours.add(new Behaviour(line, new ArrayList<>()));
            } else {
                behaviours.get(behaviours.size() - 1).steps().add(line);
            }
        }
        if (behaviours.size() != count) {
            throw new NoVerdictException("TLC produced " + behaviours.size() + " of " + count + " behaviours");
        }
        return behaviours;
    }
}
