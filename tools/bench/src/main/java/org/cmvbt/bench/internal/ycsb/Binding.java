package org.cmvbt.bench.internal.ycsb;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.Vector;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.contender.Contender;
import org.cmvbt.bench.internal.contender.MeasuredMap;
import org.jspecify.annotations.Nullable;
import site.ycsb.ByteArrayByteIterator;
import site.ycsb.ByteIterator;
import site.ycsb.DB;
import site.ycsb.DBException;
import site.ycsb.Status;
import site.ycsb.WorkloadException;
import site.ycsb.measurements.Measurements;
import site.ycsb.workloads.CoreWorkload;

/**
 * A YCSB database that is one map in memory. YCSB loads and runs in separate JVMs, which such a map does not survive,
 * so the first {@link #init} of a run performs the load phase. A record is an unchanging map from field names to bytes.
 */
public final class Binding extends DB {
    /** The property that names a {@link Contender}, or is {@link #NO_MAP}. The default is the cMVBT. */
    public static final String CONTENDER = "cmvbt.contender";

    public static final String NO_MAP = "no map (the client alone)";

    /** The client makes a binding for each of its threads, and all of them use this map. */
    private static @Nullable MeasuredMap<String, Map<String, byte[]>> shared;

    private @Nullable MeasuredMap<String, Map<String, byte[]>> store;

    public Binding() {}

    Binding(MeasuredMap<String, Map<String, byte[]>> store) {
        this.store = store;
    }

    @Override
    public void init() throws DBException {
        store = loadOnce(getProperties());
    }

    private static synchronized MeasuredMap<String, Map<String, byte[]>> loadOnce(Properties properties)
            throws DBException {
        if (shared == null) {
            String name = properties.getProperty(CONTENDER, Contender.CMVBT.name());
            MeasuredMap<String, Map<String, byte[]>> fresh = name.equals(NO_MAP)
                    ? new NoMap<>()
                    : Contender.valueOf(name).newStore(String.class, Retention.OPEN_SNAPSHOTS_ONLY);
            if (Boolean.parseBoolean(properties.getProperty("dotransactions", "true"))) {
                load(new Binding(fresh), properties);
            }
            shared = fresh;
        }
        return shared;
    }

    private static void load(Binding database, Properties properties) throws DBException {
        Measurements.setProperties(properties);
        CoreWorkload workload = new CoreWorkload();
        try {
            workload.init(properties);
        } catch (WorkloadException e) {
            throw new DBException(e);
        }
        for (long left = Long.parseLong(properties.getProperty("recordcount", "0")); left > 0; left--) {
            if (!workload.doInsert(database, null)) {
                throw new DBException("a record could not be loaded");
            }
        }
    }

    private MeasuredMap<String, Map<String, byte[]>> store() {
        return requireNonNull(store, "init has not been called");
    }

    @Override
    public Status read(String table, String key, @Nullable Set<String> fields, Map<String, ByteIterator> result) {
        Map<String, byte[]> record = store().get(key);
        if (record == null) {
            return Status.NOT_FOUND;
        }
        project(record, fields, result);
        return Status.OK;
    }

    @Override
    @SuppressWarnings({"JdkObsolete", "NonApiType"}) // The types are YCSB's choice.
    public Status scan(
            String table,
            String from,
            int count,
            @Nullable Set<String> fields,
            Vector<HashMap<String, ByteIterator>> result) {
        store().iterate(from, count, (key, record) -> {
            HashMap<String, ByteIterator> row = new HashMap<>();
            project(record, fields, row);
            result.add(row);
        });
        return Status.OK;
    }

    /** Changes some fields. It tries again if another thread has changed the record meanwhile, so no update is lost. */
    @Override
    public Status update(String table, String key, Map<String, ByteIterator> values) {
        Map<String, byte[]> changes = bytesOf(values);
        for (Map<String, byte[]> old = store().get(key); old != null; old = store().get(key)) {
            Map<String, byte[]> changed = new HashMap<>(old);
            changed.putAll(changes);
            if (store().replace(key, old, changed)) {
                return Status.OK;
            }
        }
        return Status.NOT_FOUND;
    }

    @Override
    public Status insert(String table, String key, Map<String, ByteIterator> values) {
        return store().insert(key, bytesOf(values)) ? Status.OK : Status.ERROR;
    }

    @Override
    public Status delete(String table, String key) {
        return store().delete(key) ? Status.OK : Status.NOT_FOUND;
    }

    private static Map<String, byte[]> bytesOf(Map<String, ByteIterator> values) {
        Map<String, byte[]> record = new HashMap<>();
        values.forEach((field, value) -> record.put(field, value.toArray()));
        return record;
    }

    private static void project(
            Map<String, byte[]> record, @Nullable Set<String> fields, Map<String, ByteIterator> result) {
        record.forEach((field, bytes) -> {
            if (fields == null || fields.contains(field)) {
                result.put(field, new ByteArrayByteIterator(bytes));
            }
        });
    }
}
