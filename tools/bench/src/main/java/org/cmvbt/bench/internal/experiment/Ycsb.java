package org.cmvbt.bench.internal.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.report.Figure;
import org.cmvbt.bench.internal.trial.Reading;
import org.cmvbt.bench.internal.ycsb.Binding;
import org.cmvbt.bench.internal.ycsb.ClientRun;
import org.cmvbt.shared.internal.report.NoVerdictException;

/** YCSB's core workloads, each run by YCSB's own client in a new JVM, since the client ends the one that it runs in. */
final class Ycsb {
    private static final List<Object> CONTENDERS =
            List.of(Contender.CMVBT, Contender.H2, Contender.SKIP_LIST, Binding.NO_MAP);
    private static final int THREADS = 2;

    /** A scan reads 50 records on average, so a workload with scans gets this many times fewer operations. */
    private static final int SCAN_WEIGHT = 5;

    private Ycsb() {}

    static void run(Lab lab) {
        Figure figure = lab.figure(
                "YCSB with " + THREADS + " threads",
                "workload",
                "thousand operations a second",
                Figure.Style.LOG_POINTS);
        int rounds = Math.max(1, lab.scale.rounds() / 2);
        for (int round = 1; round <= rounds; round++) {
            for (Map.Entry<String, Map<String, String>> workload :
                    lab.settings.ycsbWorkloads().entrySet()) {
                lab.sayRound("workload " + workload.getKey(), round, rounds);
                List<Object> order = new ArrayList<>(CONTENDERS);
                Collections.rotate(order, round - 1);
                for (Object contender : order) {
                    Lab.record(
                            figure, workload.getKey(), contender, round, measure(lab, contender, workload.getValue()));
                }
            }
        }
    }

    private static Reading measure(Lab lab, Object contender, Map<String, String> workload) {
        boolean scans = Double.parseDouble(workload.getOrDefault("scanproportion", "0")) > 0;
        int operations = 2 * lab.scale.writes() / (scans ? SCAN_WEIGHT : 1);
        TreeMap<String, String> properties = new TreeMap<>(workload);
        // With YCSB's usual ten fields of 100 bytes, nearly all the time goes to making and copying them.
        properties.putIfAbsent("fieldcount", "1");
        properties.putIfAbsent("fieldlength", "8");
        properties.put("recordcount", Integer.toString(lab.scale.writes() / 5));
        properties.put("operationcount", Integer.toString(operations));
        properties.put("threadcount", Integer.toString(THREADS));
        properties.put(Binding.CONTENDER, contender instanceof Contender map ? map.name() : Binding.NO_MAP);
        try (Worker worker = lab.worker(contender.toString(), lab.scale.heapMegabytes() / 2)) {
            worker.send(new ClientRun(properties));
            return new Reading(throughput(worker.remainingOutput()) / 1e3, operations);
        }
    }

    /** Finds the operations a second in what the client printed, provided that no operation failed. */
    static double throughput(List<String> output) {
        String label = "[OVERALL], Throughput(ops/sec), ";
        List<String> rates =
                output.stream().filter(line -> line.startsWith(label)).toList();
        List<String> returns =
                output.stream().filter(line -> line.contains("], Return=")).toList();
        if (rates.size() != 1 || returns.isEmpty() || !returns.stream().allMatch(line -> line.contains("Return=OK,"))) {
            throw new NoVerdictException("YCSB's client failed. It printed:\n" + String.join("\n", output));
        }
        return Double.parseDouble(rates.get(0).substring(label.length()));
    }
}
