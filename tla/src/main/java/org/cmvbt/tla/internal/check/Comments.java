package org.cmvbt.tla.internal.check;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The first sentence of the comment above each definition in a model's spec. Stories are made of these. */
public final class Comments {
    private static final Pattern COMMENTED =
            Pattern.compile("(?m)^\\\\\\* (.*?\\.)(?: .*)?\n(?:\\\\\\*.*\n)*(\\w+)(?:\\(.*?\\))? ==");
    private static final Pattern OVERRIDE = Pattern.compile("(\\w+) *<- *(\\w+)");

    private final Map<String, String> sentences = new HashMap<>();
    private final Map<String, String> overrides = new HashMap<>();

    /** Where two modules define the same name, the earlier one counts. */
    public Comments(Collection<String> modules, String config) {
        for (String module : modules) {
            COMMENTED.matcher(module).results().forEach(found -> sentences.putIfAbsent(found.group(2), found.group(1)));
        }
        OVERRIDE.matcher(config).results().forEach(found -> overrides.put(found.group(1), found.group(2)));
    }

    public Optional<String> on(String definition) {
        return Optional.ofNullable(sentences.get(overrides.getOrDefault(definition, definition)));
    }
}
