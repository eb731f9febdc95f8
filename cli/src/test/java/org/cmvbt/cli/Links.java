package org.cmvbt.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Follows the relative links of Markdown pages. Headings have the anchors that GitHub gives them. */
final class Links {
    private static final Pattern FENCED = Pattern.compile("(?ms)^ *```.*?^ *```");
    private static final Pattern CODE = Pattern.compile("`[^`]*`");
    private static final Pattern LINK =
            Pattern.compile("(?m)(?:]\\(|^\\[[^]^]+]: +|<[^<>]* (?:href|src)=\")([^\\s)\"]+)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.*?) *$");
    private static final Pattern NAMED = Pattern.compile("<a (?:id|name)=\"([^\"]+)\"");

    private Links() {}

    /** Each link, as {@code page: link}, that leads to nothing in {@code root} from a page at or below {@code places}. */
    static List<String> dead(Path root, String... places) throws IOException {
        Path top = root.toRealPath();
        List<String> dead = new ArrayList<>();
        for (String place : places) {
            for (Path page : pages(top.resolve(place))) {
                for (String link : found(LINK, CODE.matcher(prose(page)).replaceAll(""))) {
                    if (!URI.create(link).isAbsolute() && !leadsSomewhere(top, page, URI.create(link))) {
                        dead.add(top.relativize(page) + ": " + link);
                    }
                }
            }
        }
        return dead;
    }

    private static List<Path> pages(Path place) throws IOException {
        try (Stream<Path> files = Files.walk(place)) {
            return files.filter(Links::isPage).sorted().toList();
        }
    }

    private static boolean isPage(Path file) {
        return file.toString().endsWith(".md");
    }

    private static boolean leadsSomewhere(Path top, Path page, URI link) throws IOException {
        Path target = link.getPath().isEmpty()
                ? page
                : page.resolveSibling(link.getPath()).normalize();
        return target.startsWith(top)
                && Files.exists(target)
                && (link.getFragment() == null
                        || !isPage(target)
                        || anchors(target).contains(link.getFragment()));
    }

    private static Set<String> anchors(Path page) throws IOException {
        String prose = prose(page);
        Set<String> anchors = new HashSet<>(found(NAMED, prose));
        for (String heading : found(HEADING, prose)) {
            String name = heading.toLowerCase(Locale.ROOT)
                    .replaceAll("]\\([^)]*\\)|[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-');
            String unique = name;
            for (int repeat = 1; !anchors.add(unique); repeat++) {
                unique = name + "-" + repeat;
            }
        }
        return anchors;
    }

    private static String prose(Path page) throws IOException {
        return FENCED.matcher(Files.readString(page)).replaceAll("");
    }

    private static List<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }
}
