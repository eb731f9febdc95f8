package org.cmvbt.tla.internal.tlc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cmvbt.shared.internal.report.NoVerdictException;

/** The files of {@code tla/specs}, as the build has put them in the jar. */
public final class Specs {
    private static final Pattern IMPORTS = Pattern.compile("\\b(?:EXTENDS|INSTANCE) +(\\w+(?:, *\\w+)*)");

    private Specs() {}

    public static String read(String path) {
        return find(path).orElseThrow(() -> new NoVerdictException("there is no file tla/specs/" + path));
    }

    public static String config(String model) {
        return read("models/" + model + ".cfg");
    }

    /** The text of a module and of all of ours that it uses, by name. */
    public static Map<String, String> modulesOf(String root) {
        Map<String, String> modules = new LinkedHashMap<>();
        add(root, read(root + ".tla"), modules);
        return modules;
    }

    private static void add(String name, String text, Map<String, String> modules) {
        if (modules.putIfAbsent(name, text) == null) {
            for (Matcher imports = IMPORTS.matcher(text); imports.find(); ) {
                for (String used : imports.group(1).split(", *", -1)) {
                    find(used + ".tla").ifPresent(found -> add(used, found, modules));
                }
            }
        }
    }

    private static Optional<String> find(String path) {
        try (InputStream in = Specs.class.getResourceAsStream("/org/cmvbt/tla/specs/" + path)) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
