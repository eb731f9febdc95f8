package org.cmvbt.jmm.internal.memory;

import static org.cmvbt.jmm.internal.memory.Clocks.covers;
import static org.cmvbt.jmm.internal.memory.Clocks.join;
import static org.cmvbt.jmm.internal.memory.Clocks.only;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules of Java's access modes, for one execution. The heap always holds the newest value of a location. This class
 * keeps the older ones, and a vector clock for each thread that says what happens before its next access.
 *
 * <ul>
 *   <li>An atomic load, which is any but a plain one, may see each store from the newest that it knows of.
 *   <li>A volatile load also knows of all volatile stores so far, unless it overtakes a load; see {@link VolatileOrder}.
 *   <li>An atomic store or update may likewise take effect before stores that it does not know of, though never between
 *       the halves of another update.
 *   <li>A load that acquires, and sees a store that releases, comes after all that came before that store. A release
 *       fence before the store, or an acquire fence after the load, does as well.
 *   <li>Two accesses that are not ordered in this way race, if one is plain and one a store.
 * </ul>
 */
public final class Memory {
    /** Decides what the model leaves open, and hears of what it forbids. */
    public interface Referee {
        /**
         * Picks one of several values, of which the first is the newest.
         *
         * @param free a bit for each that does not count as a stale load
         * @param stores whether the value is to be overwritten, and not just seen
         */
        int pick(List<@Nullable Object> values, int free, boolean stores, AccessSite site);

        /** Ends the execution. */
        void race(Access earlier, Access later);
    }

    /** One side of a data race. */
    public record Access(int thread, Mode mode, boolean stores, AccessSite site) {}

    /**
     * A place in the history of a location, between two stores, where an access takes effect.
     *
     * @param value what a load sees there, and a store overwrites
     */
    public record Gap(
            @Nullable Object value,
            @Nullable PastStore before,
            @Nullable PastStore after) {
        /** If not, the store is overwritten at once, and must not reach the heap. */
        public boolean isAtTheEnd() {
            return after == null;
        }
    }

    /** A store, or with null the first value of the location. */
    private record Seen(Location at, @Nullable PastStore store) {}

    /** What one thread knows. */
    private static final class View {
        long clock;

        /** The clock at its last release fence. */
        long fenced;

        /** What its next acquire fence will acquire. */
        long unfenced;

        /** The volatile stores before its last full fence. */
        long volatileStores;

        /** The clock at its last release of any kind, but for a fence between stores. */
        long released;

        /** The old stores that it has been given since its last pause. */
        final List<Seen> stale = new ArrayList<>();
    }

    private final View[] views;
    private final Referee referee;
    private final FinalFields finalFields = new FinalFields();
    private final VolatileOrder order;

    // Of all threads.
    private long beforeFullFences;
    private long volatileStores;

    public Memory(int threads, Referee referee) {
        this.referee = referee;
        order = new VolatileOrder(threads);
        views = new View[threads];
        for (int thread = 0; thread < threads; thread++) {
            views[thread] = new View();
            tick(thread);
        }
    }

    /** A plain load that must not race, and so sees the value in the heap. */
    public void read(int thread, Location at, AccessSite site) {
        long clock = views[thread].clock;
        if (!covers(clock, at.stores)) {
            refuseRacingStore(at, false, new Access(thread, Mode.PLAIN, false, site));
        }
        at.plainLoads = join(at.plainLoads, only(clock, thread));
        at.loadSites[Clocks.MOST_THREADS + thread] = site;
    }

    /** An atomic load, or a plain one that may race. It is given the value in the heap, and returns the one it sees. */
    public @Nullable Object load(int thread, Location at, Mode mode, @Nullable Object newest, AccessSite site) {
        View view = views[thread];
        boolean overtakes = mode == Mode.VOLATILE && order.hasLoadsToOvertake(thread);
        PastStore seen = at.newest;
        Object value = newest;
        if (seen != null
                && (mode == Mode.PLAIN ? !covers(view.clock, at.stores) : overtakes || !mustSee(seen, view, mode))) {
            List<Gap> gaps = gapsOpenTo(view, at, mode, newest);
            gaps.removeIf(gap -> mode == Mode.PLAIN && isHidden(gap.before, at, thread));
            if (overtakes) {
                addEarlierGaps(thread, gaps);
            }
            Gap picked = pick(view, at, gaps, mode, false, site);
            for (; seen != null && seen != picked.before; seen = seen.before) {
                if (overtakes && mustSee(seen, view, mode)) {
                    order.precede(thread, seen);
                }
            }
            value = picked.value;
        }
        see(thread, at, seen, value, mode, site);
        return value;
    }

    /** Those that a volatile load reaches by overtaking the weaker loads before it. */
    private void addEarlierGaps(int thread, List<Gap> gaps) {
        PastStore store = gaps.get(gaps.size() - 1).before;
        for (;
                store != null && !mustSee(store, views[thread], Mode.ACQUIRE) && order.mayPrecede(thread, store);
                store = store.before) {
            gaps.add(new Gap(store.overwritten, store.before, store));
        }
    }

    /** Chooses where an atomic store or update goes. It is given the value in the heap. */
    public Gap gapFor(int thread, Location at, Mode mode, @Nullable Object newest, AccessSite site) {
        List<Gap> gaps = gapsOpenTo(views[thread], at, mode, newest);
        gaps.removeIf(gap -> gap.after != null && gap.after.updates);
        return pick(views[thread], at, gaps, mode, true, site);
    }

    /** From the end of the history back to the newest store that an access has to come after. */
    private List<Gap> gapsOpenTo(View view, Location at, Mode mode, @Nullable Object newest) {
        List<Gap> gaps = new ArrayList<>();
        gaps.add(new Gap(newest, at.newest, null));
        for (PastStore store = at.newest; store != null; store = store.before) {
            if (mode != Mode.PLAIN && mustSee(store, view, mode)) {
                break;
            }
            gaps.add(new Gap(store.overwritten, store.before, store));
        }
        return gaps;
    }

    /** A plain load is never stale. To be given the same old store again is not another stale load, but the same delay. */
    private Gap pick(View view, Location at, List<Gap> gaps, Mode mode, boolean overwrites, AccessSite site) {
        if (gaps.size() == 1) {
            return gaps.get(0);
        }
        List<@Nullable Object> values = new ArrayList<>();
        int free = mode == Mode.PLAIN ? ~0 : 1;
        for (Gap gap : gaps) {
            free |= view.stale.contains(new Seen(at, gap.before)) ? 1 << values.size() : 0;
            values.add(gap.value);
        }
        Gap picked = gaps.get(referee.pick(values, free, overwrites, site));
        if (mode != Mode.PLAIN && !picked.isAtTheEnd()) {
            view.stale.add(new Seen(at, picked.before));
        }
        return picked;
    }

    /** The thread pauses. Delays do not last, or a loop that waits for a store would never end. */
    public void pause(int thread) {
        views[thread].stale.clear();
    }

    /** The first half of an update. */
    public void loadAt(Gap gap, int thread, Location at, Mode mode, AccessSite site) {
        see(thread, at, gap.before, gap.value, mode, site);
    }

    /** Whether an atomic access has to come after this store. */
    private boolean mustSee(PastStore store, View view, Mode mode) {
        return store.isKnownAt(view.clock)
                || (store.mode == Mode.VOLATILE && store.happensBefore(view.volatileStores))
                || (mode == Mode.VOLATILE && (store.mode == Mode.VOLATILE || store.isKnownAt(beforeFullFences)));
    }

    /** A plain load may see any store, unless another lies between the two. Null is the value from before all stores. */
    private boolean isHidden(@Nullable PastStore store, Location at, int thread) {
        long clock = join(views[thread].clock, finalFields.clockFor(thread, at.holder));
        for (PastStore later = at.newest; later != null && later != store; later = later.before) {
            if (later.happensBefore(clock) && (store == null || store.happensBefore(later.clock))) {
                return true;
            }
        }
        return false;
    }

    private void see(
            int thread, Location at, @Nullable PastStore seen, @Nullable Object value, Mode mode, AccessSite site) {
        View view = views[thread];
        order.load(thread, at, seen, mode);
        if (seen != null) {
            view.unfenced = join(view.unfenced, seen.released);
            view.clock = mode.acquires() ? join(view.clock, seen.released) : view.clock;
            if (!seen.happensBefore(view.clock)) {

                finalFields.obtainedByRace(thread, value);
            }
        }
        if (mode != Mode.PLAIN) {
            if (!covers(view.clock, at.plainStores)) {
                refuseRacingStore(at, true, new Access(thread, mode, false, site));
            }
            if (seen != null) {
                seen.seenBy(thread, view.clock);
            }
            at.atomicLoads = join(at.atomicLoads, only(view.clock, thread));
            at.loadSites[thread] = site;
        }
    }

    /** A plain store. */
    public void write(int thread, Location at, @Nullable Object overwritten, AccessSite site) {
        store(new Gap(overwritten, at.newest, null), thread, at, Mode.PLAIN, false, null, site);
    }

    /** A store in any mode. As the second half of an update, it passes on what the store before it released. */
    public void store(
            Gap gap, int thread, Location at, Mode mode, boolean updates, @Nullable Object value, AccessSite site) {
        View view = views[thread];
        boolean plain = mode == Mode.PLAIN;
        long rivals = plain ? join(at.stores, at.atomicLoads) : at.plainStores;
        if (!covers(view.clock, join(rivals, at.plainLoads))) {
            refuseRaces(at, new Access(thread, mode, true, site));
        }
        long passedOn = updates && gap.before != null ? gap.before.released : 0;
        long released = join(mode.releases() ? view.clock : view.fenced, passedOn);
        long past = order.store(thread, at, mode, updates, view.clock);
        PastStore store = new PastStore(thread, mode, site, updates, view.clock, released, past);
        store.overwritten = gap.value;
        store.before = gap.before;
        if (gap.after == null) {
            at.newest = store;
        } else {
            gap.after.overwritten = value;
            gap.after.before = store;
        }
        long now = only(view.clock, thread);
        at.stores = join(at.stores, now);
        if (plain) {
            at.plainStores = join(at.plainStores, now);
            return;
        }
        if (mode == Mode.VOLATILE) {
            volatileStores = join(volatileStores, now);
        }
        view.released = mode.releases() ? view.clock : view.released;
        tick(thread);
    }

    public void fence(int thread, Mode mode) {
        View view = views[thread];
        if (mode.acquires()) {
            view.clock = join(view.clock, view.unfenced);
            order.finishLoads(thread);
        }
        if (mode == Mode.VOLATILE) {
            view.clock = join(view.clock, beforeFullFences);
            beforeFullFences = view.clock;
            view.volatileStores = volatileStores;
            order.fullFence(thread, view.clock);
        }
        if (mode.releases()) {
            view.fenced = release(thread);
        }
    }

    /** A release fence for stores alone. The thread's plain loads that nothing has released yet move behind it. */
    public void fenceStores(int thread, Locations locations) {
        View view = views[thread];
        view.fenced = view.clock;
        tick(thread);
        locations.forEach(at -> {
            if (!covers(view.released, only(at.plainLoads, thread))) {
                at.plainLoads = join(at.plainLoads, only(view.clock, thread));
            }
        });
    }

    /** The thread's volatile loads from here on see what those of the calls that have ended saw. */
    public void beginCall(int thread) {
        order.beginCall(thread);
    }

    public void endCall(int thread) {
        order.endCall(thread);
    }

    /** No later load overtakes those that the thread has made so far. */
    public void finishLoads(int thread) {
        order.finishLoads(thread);
    }

    /** The end of a constructor that has set final fields. */
    public void freeze(int thread, Object constructed) {
        finalFields.freeze(constructed, views[thread].clock);
        tick(thread);
    }

    /** Half of an edge that a library promises. The other half is to {@link #acquire} the result. */
    public long release(int thread) {
        views[thread].released = views[thread].clock;
        tick(thread);
        return views[thread].released;
    }

    /** Comes after the load that stands for the library's own, which is ordered like a volatile one. */
    public void acquire(int thread, long released) {
        order.followLastLoad(thread);
        views[thread].clock = join(views[thread].clock, released);
    }

    private void tick(int thread) {
        views[thread].clock = Clocks.tick(views[thread].clock, thread);
    }

    private void refuseRaces(Location at, Access store) {
        boolean plain = store.mode() == Mode.PLAIN;
        if (store.site().race() != BenignRace.OF_LOADS_AND_STORES) {
            refuseRacingStore(at, !plain, store);
        }
        long clock = views[store.thread()].clock;
        for (int other = 0; other < views.length; other++) {
            if (!covers(clock, only(at.plainLoads, other))) {
                referee.race(new Access(other, Mode.PLAIN, false, at.loadSites[Clocks.MOST_THREADS + other]), store);
            }
            if (plain && !covers(clock, only(at.atomicLoads, other))) {
                referee.race(new Access(other, Mode.OPAQUE, false, at.loadSites[other]), store);
            }
        }
    }

    private void refuseRacingStore(Location at, boolean onlyPlain, Access access) {
        long clock = join(views[access.thread()].clock, finalFields.clockFor(access.thread(), at.holder));
        for (PastStore store = at.newest; store != null; store = store.before) {
            if (!store.happensBefore(clock) && (!onlyPlain || store.mode == Mode.PLAIN)) {
                referee.race(new Access(store.thread, store.mode, true, store.site), access);
            }
        }
    }
}
