package org.cmvbt.internal;

import java.util.SplittableRandom;
import org.cmvbt.MultiversionMap;

/** The paper's workload: a load of random keys, then updates, and as many inserts of new keys as deletes. */
final class SteadyWorkload {
    private final MultiversionMap<Long, Long> map;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Long[] live;
    private final int updatePercent;

    SteadyWorkload(MultiversionMap<Long, Long> map, int keys, int updatePercent) {
        this.map = map;
        this.live = random.longs(keys).boxed().toArray(Long[]::new);
        this.updatePercent = updatePercent;
        for (Long key : live) {
            map.insert(key, key);
        }
    }

    void write(long writes) {
        for (long done = 0; done < writes; done++) {
            int index = random.nextInt(live.length);
            // A delete and an insert come as a pair, so a pair is drawn half as often as their share.
            if (random.nextInt(100 + updatePercent) < 2 * updatePercent) {
                map.update(live[index], done);
            } else {
                map.delete(live[index]);
                live[index] = random.nextLong();
                map.insert(live[index], ++done);
            }
        }
    }

    void deleteAll() {
        for (Long key : live) {
            map.delete(key);
        }
    }
}
