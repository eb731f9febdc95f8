package org.cmvbt.model.internal.fuzz;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.cmvbt.MultiversionMap;

/**
 * A kind of map to fuzz.
 *
 * @param factory makes an empty map, which is closed after use if it is {@link AutoCloseable}
 * @param source a Java expression that does the same, for the printed test
 * @param keepsAllVersions whether the map promises, beyond the interface, that no version is ever gone
 */
public record Subject(Callable<MultiversionMap<Long, Long>> factory, String source, boolean keepsAllVersions) {
    /** Returns the name by which Java source refers to a class. */
    public static String nameOf(Class<?> type) {
        return Objects.requireNonNullElse(type.getCanonicalName(), type.getName());
    }
}
