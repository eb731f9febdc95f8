package org.cmvbt.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Follows the relative links of Markdown pages. Headings have the anchors that GitHub gives them. */
final class Links {

    private Links() {}

    /** Each link, as {@code page: link}, that leads to nothing in {@code root} from a page at or below {@code places}. */
    static List<String> dead(Path root, String... places) throws IOException {
        Path top = root.toRealPath();
        List<String> dead = new ArrayList<>();
        for (String place : places) {
            for (Path page : pages(top.resolve(place))) {
                for (String link : attributes(page, "href|src")) {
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

    private static List<String> anchors(Path page) throws IOException {
        return attributes(page, "id|name");
    }

    /** The values of some attributes in the page as HTML, where a quotation mark in text or code is an entity. */
    private static List<String> attributes(Path page, String names) throws IOException {
        String html = HtmlRenderer.builder()
                .extensions(List.of(HeadingAnchorExtension.create()))
                .build()
                .render(Parser.builder().build().parse(Files.readString(page)));
        return Pattern.compile(" (?:" + names + ")=\"([^\"]+)")
                .matcher(html)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
