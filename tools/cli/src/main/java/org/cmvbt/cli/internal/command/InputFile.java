package org.cmvbt.cli.internal.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cmvbt.shared.internal.report.Words;

/** A file that a command was asked to read, where {@code -} is standard input. */
public record InputFile(Path given) {
    public boolean isStandardInput() {
        return given.toString().equals("-");
    }

    public Path path() {
        return isStandardInput() ? Path.of("/dev/stdin") : given;
    }

    public InputStream open() throws IOException {
        return isStandardInput() ? System.in : Files.newInputStream(given);
    }

    public String name() {
        return isStandardInput() ? "standard input" : Words.printable(given.toString());
    }

    public BadInputException refusal(IOException failure) {
        return new BadInputException(name() + ": " + OutputFile.reason(failure));
    }
}
