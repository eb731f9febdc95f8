package org.cmvbt.bench.internal.ycsb;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import site.ycsb.workloads.CoreWorkload;

/** YCSB's core workloads A to F, each as the properties that its client takes. */
public final class Workloads {
    public static final List<String> NAMES = List.of("A", "B", "C", "D", "E", "F");

    private Workloads() {}

    public static Map<String, Map<String, String>> standard() {
        Map<String, Map<String, String>> all = new TreeMap<>();
        all.put("A", mix("zipfian", Map.of("read", "0.5", "update", "0.5")));
        all.put("B", mix("zipfian", Map.of("read", "0.95", "update", "0.05")));
        all.put("C", mix("zipfian", Map.of("read", "1")));
        all.put("D", mix("latest", Map.of("read", "0.95", "insert", "0.05")));
        Map<String, String> shortRanges = mix("zipfian", Map.of("scan", "0.95", "insert", "0.05"));
        shortRanges.putAll(Map.of("maxscanlength", "100", "scanlengthdistribution", "uniform"));
        all.put("E", shortRanges);
        all.put("F", mix("zipfian", Map.of("read", "0.5", "readmodifywrite", "0.5")));
        return all;
    }

    private static Map<String, String> mix(String distribution, Map<String, String> shares) {
        Map<String, String> properties = new TreeMap<>();
        properties.put("workload", CoreWorkload.class.getName());
        properties.put("readallfields", "true");
        properties.put("requestdistribution", distribution);
        List.of("read", "update", "scan", "insert").forEach(operation -> properties.put(operation + "proportion", "0"));
        shares.forEach((operation, share) -> properties.put(operation + "proportion", share));
        return properties;
    }

    /** Where a directory like YCSB's {@code workloads} has the one with this name. */
    public static Path file(Path directory, String name) {
        return directory.resolve("workload" + name.toLowerCase(Locale.ROOT));
    }

    /** Parses the text of a workload file. If it is not one, the exception's message says why. */
    public static Map<String, String> parse(String text) throws IOException {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(text));
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
        Map<String, String> workload = new TreeMap<>();
        for (String name : properties.stringPropertyNames()) {
            String value = properties.getProperty(name).strip();
            if (name.endsWith("proportion") && !value.matches("[0-9]+\\.?[0-9]*|\\.[0-9]+")) {
                throw new IOException(name + " must be a number such as 0.5, but is '" + value + "'");
            }
            workload.put(name, value);
        }
        if (!CoreWorkload.class.getName().equals(workload.get("workload"))) {
            throw new IOException("it lacks the line workload=" + CoreWorkload.class.getName());
        }
        return workload;
    }
}
