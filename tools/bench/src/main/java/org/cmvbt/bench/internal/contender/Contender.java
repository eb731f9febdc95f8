package org.cmvbt.bench.internal.contender;

import java.util.concurrent.ConcurrentSkipListMap;
import org.cmvbt.ConcurrentMvbt;
import org.cmvbt.Retention;
import org.cmvbt.bench.internal.baseline.CopyOnWriteMap;
import org.cmvbt.bench.internal.baseline.ListKind;
import org.cmvbt.bench.internal.baseline.VersionListMap;

/** The maps that take part. */
public enum Contender {
    CMVBT("cMVBT"),
    LIVE_MAP("cMVBT's live map (no snapshots)"),
    VERSION_CHAINS("version chains"),
    FRUGAL_LISTS("frugal lists"),
    VWEAVER("vWeaver"),
    COPY_ON_WRITE("copy-on-write"),
    H2("H2 MVStore"),
    SKIP_LIST("ConcurrentSkipListMap (no snapshots)");

    private final String label;

    Contender(String label) {
        this.label = label;
    }

    /** Makes an empty map. H2 and the skip list keep no old versions, whatever the retention. */
    public <K extends Comparable<K>, V> MeasuredMap<K, V> newStore(Class<K> keyClass, Retention retention) {
        return switch (this) {
            case CMVBT ->
                new MultiversionStore<>(
                        ConcurrentMvbt.builder().retention(retention).<K, V>build());
            case LIVE_MAP ->
                new NavigableStore<>(ConcurrentMvbt.builder()
                        .retention(retention)
                        .<K, V>build()
                        .asMap());
            case VERSION_CHAINS -> new MultiversionStore<>(new VersionListMap<K, V>(ListKind.CHAIN, retention));
            case FRUGAL_LISTS -> new MultiversionStore<>(new VersionListMap<K, V>(ListKind.FRUGAL, retention));
            case VWEAVER -> new MultiversionStore<>(new VersionListMap<K, V>(ListKind.WOVEN, retention));
            case COPY_ON_WRITE -> new MultiversionStore<>(new CopyOnWriteMap<K, V>(retention));
            case H2 -> new H2Store<>(keyClass);
            case SKIP_LIST -> new NavigableStore<>(new ConcurrentSkipListMap<K, V>());
        };
    }

    @Override
    public String toString() {
        return label;
    }
}
