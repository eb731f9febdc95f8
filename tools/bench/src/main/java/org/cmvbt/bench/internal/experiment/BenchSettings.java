package org.cmvbt.bench.internal.experiment;

import java.util.List;
import java.util.Map;

/**
 * What the user chose.
 *
 * @param jvmOptions further options for the workers
 * @param cells the part of the head-to-head experiment to run
 * @param ycsbWorkloads the properties of each YCSB workload, by its name
 */
public record BenchSettings(
        Scale scale, List<String> jvmOptions, CellFilter cells, Map<String, Map<String, String>> ycsbWorkloads) {}
