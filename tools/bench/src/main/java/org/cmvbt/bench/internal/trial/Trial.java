package org.cmvbt.bench.internal.trial;

import java.io.Serializable;
import java.util.List;

/** A step of an experiment that a worker carries out. It throws if the contender gives a wrong answer. */
public interface Trial extends Serializable {
    /** Returns the readings that the trial's description lists, in that order. */
    List<Reading> run(Session session) throws Exception;
}
