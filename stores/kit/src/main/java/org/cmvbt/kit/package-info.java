/**
 * Tests for key-value stores that know no versions. Adapt yours to {@link org.cmvbt.kit.Store} or
 * {@link org.cmvbt.kit.TransactionalStore}, and extend {@link org.cmvbt.kit.StoreContract} or run {@code cmvbt fuzz}.
 *
 * <p>Keys and values are bytes, and keys sort as unsigned bytes. An adapter needs no lock and no checks, because the kit
 *
 * <ul>
 *   <li>passes no null but an open end of a range, and no range whose {@code from} is not below its {@code to};
 *   <li>uses a view, a transaction or an iterator only on the thread that opened it, and never after closing it;
 *   <li>closes each of them once, iterators before their view, and views before their store;
 *   <li>never touches an array again that it has passed, and copies one that it gets before it makes another call;
 *   <li>does not write in a transaction while that has an iterator open;
 *   <li>never has two open transactions of one thread write one key.
 * </ul>
 */
@NullMarked
package org.cmvbt.kit;

import org.jspecify.annotations.NullMarked;
