package org.cmvbt.tla.internal.prove;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.process.ChildJvm;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.jspecify.annotations.Nullable;

/**
 * Z3, spoken to in SMT-LIB. It weighs 63 MB, so it is no dependency of any module. The build copies its jars into a folder
 * {@code solver} when they are needed, and this class loads them from there.
 */
public final class Solver {
    private static final List<String> JARS = List.of("z3-turnkey.jar", "turnkey-support.jar");

    private static @Nullable Class<?> z3;

    private Solver() {}

    /** Returns what Z3 prints for a script. Each {@code check-sat} that outlasts the patience answers "unknown". */
    public static String run(String script, Duration patience) {
        // A new context each time, so that no answer depends on earlier questions.
        Object config = call("mkConfig");
        Object context = call("mkContextRc", config);
        call("delConfig", config);
        try {
            // The default handler would end the process.
            call("setInternalErrorHandler", context);
            return (String)
                    call("evalSmtlib2String", context, "(set-option :timeout " + patience.toMillis() + ")" + script);
        } finally {
            call("delContext", context);
        }
    }

    private static Object call(String name, Object... arguments) {
        try {
            Method method = Stream.of(z3().getMethods())
                    .filter(candidate -> candidate.getName().equals(name))
                    .findAny()
                    .orElseThrow(NoSuchMethodException::new);
            return method.invoke(null, arguments);
        } catch (InvocationTargetException e) {
            throw new NoVerdictException("the solver failed: " + e.getCause(), e);
        } catch (ReflectiveOperationException | IOException | LinkageError e) {
            throw new NoVerdictException(
                    "cannot load the solver Z3 from " + folder() + ": " + (e.getCause() == null ? e : e.getCause()), e);
        }
    }

    private static synchronized Class<?> z3() throws IOException, ClassNotFoundException {
        if (z3 == null) {
            List<URL> jars = new ArrayList<>();
            for (String name : JARS) {
                Path jar = folder().resolve(name);
                if (!Files.isRegularFile(jar)) {
                    throw new NoVerdictException("the solver is missing, as there is no " + jar
                            + "; in a checkout, './cmvbt spec --prove' fetches it");
                }
                jars.add(jar.toUri().toURL());
            }
            z3 = Class.forName("com.microsoft.z3.Native", true, new URLClassLoader(jars.toArray(URL[]::new)));
        }
        return z3;
    }

    /** In the checkout that the launcher names, or else beside this module's jar. */
    private static Path folder() {
        String checkout = System.getProperty("cmvbt.home");
        return checkout == null
                ? ChildJvm.homeOf(Solver.class).resolveSibling("solver")
                : Path.of(checkout, "tla", "target", "solver");
    }
}
