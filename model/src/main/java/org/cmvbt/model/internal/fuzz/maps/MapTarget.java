package org.cmvbt.model.internal.fuzz.maps;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.cmvbt.MultiversionMap;
import org.cmvbt.model.internal.fuzz.Counterexample.Line;
import org.cmvbt.model.internal.fuzz.Failure;
import org.cmvbt.model.internal.fuzz.FailureText;
import org.cmvbt.model.internal.fuzz.Plan;
import org.cmvbt.model.internal.fuzz.Shrinker;
import org.cmvbt.model.internal.fuzz.Target;

/**
 * A kind of map to fuzz.
 *
 * @param factory makes an empty map, which is closed after use if it is {@link AutoCloseable}
 * @param source a Java expression that does the same, for the printed test
 * @param keepsAllVersions whether the map promises, beyond the interface, that no version is ever gone
 */
public record MapTarget(Callable<MultiversionMap<Long, Long>> factory, String source, boolean keepsAllVersions)
        implements Target<MapStep> {
    /** Returns the name by which Java source refers to a class. */
    public static String nameOf(Class<?> type) {
        return Objects.requireNonNullElse(type.getCanonicalName(), type.getName());
    }

    @Override
    public List<MapStep> script(Plan plan) {
        return MapScript.of(plan);
    }

    @Override
    public Session<MapStep> open() throws Exception {
        return new MapJudge(create(), keepsAllVersions);
    }

    MultiversionMap<Long, Long> create() throws Exception {
        return Objects.requireNonNull(factory.call(), "the factory returned null");
    }

    @Override
    public void guess(Shrinker<MapStep> shrinker) throws InterruptedException {
        new MapSimplifier(shrinker).guess();
    }

    @Override
    public void simplify(Shrinker<MapStep> shrinker) throws InterruptedException {
        new MapSimplifier(shrinker).simplify();
    }

    @Override
    public String source(MapStep step) {
        return MapListing.alone(step);
    }

    @Override
    public List<Line> lines(Failure<MapStep> failure) {
        return new MapListing(failure)
                .statements().stream()
                        .map(statement -> statement.repeats() > 1
                                ? new Line(statement.source(), statement.repeats() + " writes")
                                : FailureText.line(
                                        statement.source(), statement.call().outcome()))
                        .toList();
    }

    @Override
    public String test(Failure<MapStep> failure, Duration timeout) {
        return MapTestSource.of(this, new MapListing(failure), timeout);
    }
}
