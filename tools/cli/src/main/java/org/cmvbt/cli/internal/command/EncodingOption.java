package org.cmvbt.cli.internal.command;

import java.nio.charset.Charset;
import org.cmvbt.shared.internal.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option {@code --encoding}, for each command that reads a user's text files. */
public final class EncodingOption {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = Lookup.class,
            description = "How your text files are encoded, such as windows-1252 (default: UTF-8, or what"
                    + " a byte-order mark says).")
    @Nullable
    public Charset charset;

    static final class Lookup implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            try {
                return Charset.forName(name);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("Java knows no encoding '" + Words.printable(name)
                        + "'; some that it knows are UTF-8, windows-1252, windows-1250, IBM850 and Shift_JIS");
            }
        }
    }
}
