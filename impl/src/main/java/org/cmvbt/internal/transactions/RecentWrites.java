package org.cmvbt.internal.transactions;

import java.util.Comparator;
import org.cmvbt.internal.keys.KeyRange;
import org.jspecify.annotations.Nullable;

/**
 * For each key that has been written lately, the number of the last commit that did. It is immutable.
 *
 * <p>The notes form a treap: a search tree by key, which random ranks keep balanced. Each knows bounds for the
 * commits below it. So it takes logarithmic time to ask whether a whole range has been written since some commit, however
 * long ago that was.
 */
record RecentWrites<K>(
        Comparator<? super K> comparator, @Nullable Note<K> root) {
    record Note<K>(
            K key,
            long commit,
            long rank,
            @Nullable Note<K> left,
            @Nullable Note<K> right,
            long oldest,
            long newest) {
        static <K> Note<K> of(K key, long commit, long rank, @Nullable Note<K> left, @Nullable Note<K> right) {
            long oldest = Math.min(left == null ? commit : left.oldest, right == null ? commit : right.oldest);
            long newest = Math.max(left == null ? commit : left.newest, right == null ? commit : right.newest);
            return new Note<>(key, commit, rank, left, right, Math.min(commit, oldest), Math.max(commit, newest));
        }

        /** The same for a commit that has been added below. It does not look at the other child, which is rarely cached. */
        Note<K> grownBy(long added, @Nullable Note<K> newLeft, @Nullable Note<K> newRight) {
            return new Note<>(key, commit, rank, newLeft, newRight, oldest, added);
        }

        Note<K> above(@Nullable Note<K> newLeft, @Nullable Note<K> newRight) {
            return of(key, commit, rank, newLeft, newRight);
        }
    }

    boolean hasAnyAfter(long commit) {
        return root != null && root.newest > commit;
    }

    /** Returns the first key of the range that has been written after the given commit, if there is one. */
    @Nullable
    K firstAfter(long commit, KeyRange<K> range) {
        return firstAfter(root, commit, range);
    }

    private @Nullable K firstAfter(@Nullable Note<K> note, long commit, KeyRange<K> range) {
        if (note == null || note.newest <= commit) {
            return null;
        } else if (range.isBelow(note.key)) {
            return firstAfter(note.right, commit, range);
        }
        K found = firstAfter(note.left, commit, range);
        if (found != null || range.isAbove(note.key)) {
            return found;
        }
        return note.commit > commit ? note.key : firstAfter(note.right, commit, range);
    }

    @SuppressWarnings("ReturnValueIgnored")
    RecentWrites<K> with(Iterable<K> keys, long commit) {
        Note<K> grown = root;
        long rank = commit;
        for (K key : keys) {
            // A key that the comparator cannot handle must fail its own commit, and not later ones.
            comparator.compare(key, key);
            rank = scramble(rank);
            grown = with(grown, Note.of(key, commit, rank, null, null));
        }
        return new RecentWrites<>(comparator, grown);
    }

    /** Stands in for a coin, so that a schedule always replays the same way. */
    private static long scramble(long seed) {
        long mixed = (seed + 1) * 0xD1342543DE82EF95L;
        return (mixed ^ mixed >>> 29) * 0xAF251AF3B0F025B5L;
    }

    private Note<K> with(@Nullable Note<K> note, Note<K> added) {
        if (note == null) {
            return added;
        }
        int side = comparator.compare(added.key, note.key);
        if (side == 0) {
            return Note.of(note.key, added.commit, note.rank, note.left, note.right);
        } else if (side < 0) {
            Note<K> left = with(note.left, added);
            return left.rank > note.rank
                    ? left.above(left.left, note.above(left.right, note.right))
                    : note.grownBy(added.commit, left, note.right);
        }
        Note<K> right = with(note.right, added);
        return right.rank > note.rank
                ? right.above(note.above(note.left, right.left), right.right)
                : note.grownBy(added.commit, note.left, right);
    }

    /** Drops the notes up to a commit, once that is half of the commits noted, which makes it cheap. It compares no keys. */
    RecentWrites<K> withoutUpTo(long commit) {
        return root == null || commit - root.oldest < root.newest - commit
                ? this
                : new RecentWrites<>(comparator, withoutUpTo(root, commit));
    }

    private @Nullable Note<K> withoutUpTo(@Nullable Note<K> note, long commit) {
        if (note == null || note.oldest > commit) {
            return note;
        } else if (note.newest <= commit) {
            return null;
        }
        Note<K> left = withoutUpTo(note.left, commit);
        Note<K> right = withoutUpTo(note.right, commit);
        return note.commit > commit ? note.above(left, right) : joined(left, right);
    }

    private @Nullable Note<K> joined(@Nullable Note<K> left, @Nullable Note<K> right) {
        if (left == null || right == null) {
            return left == null ? right : left;
        }
        return left.rank > right.rank
                ? left.above(left.left, joined(left.right, right))
                : right.above(joined(left, right.left), right.right);
    }
}
