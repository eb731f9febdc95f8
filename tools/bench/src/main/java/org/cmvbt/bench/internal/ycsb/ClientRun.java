package org.cmvbt.bench.internal.ycsb;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cmvbt.bench.internal.trial.Reading;
import org.cmvbt.bench.internal.trial.Session;
import org.cmvbt.bench.internal.trial.Trial;
import site.ycsb.Client;
import site.ycsb.DBException;

/** Hands the worker over to YCSB's client, which prints its own results and ends the JVM. */
public record ClientRun(Map<String, String> properties) implements Trial {
    @Override
    public List<Reading> run(Session session) throws DBException {
        // The client's clock includes a binding's init, so the records are loaded before it starts.
        Binding loader = new Binding();
        loader.getProperties().putAll(properties);
        loader.init();
        List<String> arguments = new ArrayList<>(List.of("-t", "-db", Binding.class.getName()));
        properties.forEach((name, value) -> arguments.addAll(List.of("-p", name + "=" + value)));
        Client.main(arguments.toArray(String[]::new));
        throw new IllegalStateException("YCSB's client returned, though it ends with System.exit");
    }
}
