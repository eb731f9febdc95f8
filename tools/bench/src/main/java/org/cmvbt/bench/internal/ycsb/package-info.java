/** The binding through which YCSB's client drives a contender, and the workloads that it runs. */
@NullMarked
package org.cmvbt.bench.internal.ycsb;

import org.jspecify.annotations.NullMarked;
