package org.cmvbt.cli;

import java.nio.charset.Charset;
import org.cmvbt.model.internal.history.Notation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The option {@code --encoding}, for each command that reads a user's text files. */
final class EncodingOption {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = Lookup.class,
            description = "How your text files are encoded, such as windows-1250 (default: UTF-8, UTF-16 or"
                    + " windows-1252, as the contents tell).")
    @Nullable
    Charset charset;

    static final class Lookup implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            try {
                return Charset.forName(name);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("Java knows no encoding '" + Notation.printable(name)
                        + "'; some that it knows are UTF-8, windows-1252, windows-1250, IBM850 and Shift_JIS");
            }
        }
    }
}
