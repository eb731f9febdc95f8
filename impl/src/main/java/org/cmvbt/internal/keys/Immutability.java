package org.cmvbt.internal.keys;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells from their fields whether objects can change. */
public final class Immutability {
    /** Objects that are nested deeper are not followed, which also ends cycles. */
    private static final int DEEPEST = 8;

    /** The JDK's value classes. Some have a field that is not final, but only as a cache. */
    private static final Pattern VALUES =
            Pattern.compile("java\\.lang\\.(String|Class)|java\\.math\\..*|java\\.time\\..*"
                    + "|java\\.util\\.(Locale|Currency)|java\\.net\\.(URI|Inet\\w*Address)|java\\.io\\.File"
                    + "|java\\.nio\\.file\\.attribute\\.FileTime|sun\\.nio\\.fs\\.\\w+Path");

    static final Immutability STRICT = new Immutability(false);
    static final Immutability BUT_FOR_ARRAYS = new Immutability(true);

    /** For each class, the fields that its type alone does not vouch for. Mostly there are none. */
    private final ClassValue<List<Field>> doubtful = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return doubtfulFields(type, 0);
        }
    };

    private final boolean trustsArrays;

    private Immutability(boolean trustsArrays) {
        this.trustsArrays = trustsArrays;
    }

    /** Returns a clause that says how the object can change, or null if it cannot. */
    @Nullable
    String objection(Object object) {
        return objection(object, 0);
    }

    private @Nullable String objection(@Nullable Object object, int depth) {
        if (object == null) {
            return null;
        } else if (object.getClass().isArray() && !trustsArrays) {
            return "an array can change";
        } else if (depth > DEEPEST) {
            return "it is nested too deeply to tell whether it can change";
        } else if (object instanceof Collection<?> fixed
                && fixed.getClass().getName().startsWith("java.util.Immutable")) {
            return fixed.stream()
                    .map(each -> objection(each, depth + 1))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        for (Field field : doubtful.get(object.getClass())) {
            String objection = objection(object, field, depth);
            if (objection != null) {
                return objection;
            }
        }
        return null;
    }

    private @Nullable String objection(Object holder, Field field, int depth) {

        if (!Modifier.isFinal(field.getModifiers())) {
            return "the field " + nameOf(field) + " can change";
        }
        try {
            field.setAccessible(true);
            return objection(field.get(holder), depth + 1);
        } catch (IllegalAccessException | InaccessibleObjectException closed) {
            return "its module hides whether " + nameOf(field) + " can change";
        }
    }

    private static String nameOf(Field field) {
        return field.getDeclaringClass().getSimpleName() + "." + field.getName();
    }

    private List<Field> doubtfulFields(Class<?> type, int depth) {
        if (isValue(type)) {
            return List.of();
        }
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(declaring -> Stream.of(declaring.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .filter(field -> !Modifier.isFinal(field.getModifiers()) || !isFixed(field.getType(), depth))
                .toList();
    }

    /** Whether no object of a declared type can change. */
    private boolean isFixed(Class<?> type, int depth) {
        if (type.isArray()) {
            return trustsArrays;
        }
        return isValue(type)
                || (Modifier.isFinal(type.getModifiers())
                        && depth < DEEPEST
                        && doubtfulFields(type, depth + 1).isEmpty());
    }

    private static boolean isValue(Class<?> type) {
        return type.isPrimitive()
                || Enum.class.isAssignableFrom(type)
                || VALUES.matcher(type.getName()).matches();
    }
}
