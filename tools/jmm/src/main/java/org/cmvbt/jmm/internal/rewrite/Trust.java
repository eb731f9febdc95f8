package org.cmvbt.jmm.internal.rewrite;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the checker can tell of a class's code. Any class that is not named here is {@link #UNSEEN}. */
enum Trust {
    /**
     * It is rewritten, or belongs to the program that drives the check, or is a part of the library that the program
     * shares: an interface, record, enum or exception, in which no field can change.
     */
    SEEN,
    /** One of the JDK's whose objects never change. It may call methods of its arguments. */
    VALUE,
    /** The same, but it may also call those of the objects that it holds. */
    HOLDER,
    /** As {@link #UNSEEN}, but it is compared, hashed and printed without a look at its state. */
    IDENTITY,
    UNSEEN;

    private static final Pattern VALUES = Pattern.compile(
            String.join(
                    "|",
                    "java\\.lang\\.(String|Long|Integer|Short|Byte|Boolean|Character|Double|Float)",
                    "java\\.math\\.Big(Integer|Decimal)|java\\.util\\.(UUID|Optional(Int|Long|Double)|Collections\\$Empty\\w+)",
                    // What these functions wrap was looked at when they were made.
                    "java\\.util\\.(Comparators\\$\\w+|Collections\\$ReverseComparator2?)|java\\.lang\\.String\\$CaseInsensitiveComparator",
                    "java\\.util\\.(Comparator|Map\\$Entry|function\\.(Function|UnaryOperator|Predicate|Consumer))\\$\\$Lambda.*"));

    private static final Pattern HOLDERS = Pattern.compile(
            "java\\.util\\.(Optional|KeyValueHolder|AbstractMap\\$SimpleImmutableEntry|ImmutableCollections\\$.*)");

    private static final Pattern PROGRAM = Pattern.compile("org\\.cmvbt\\.(jmm|scenarios|model|shared)\\..*");
    private static final Pattern SHARED = Pattern.compile("org\\.cmvbt\\.(internal\\.steps\\.)?[A-Z].*");

    /** It looks at keys by reflection, and keeps only a cache. */
    private static final String IMMUTABILITY = "org.cmvbt.internal.keys.Immutability";

    /** The other types that a final field of a shared class may have. */
    private static final Pattern UNCHANGING =
            Pattern.compile("[a-z]+|java\\.lang\\.(Object|String)|java\\.util\\.(Optional\\w*|function\\..*)");

    private static final ClassValue<Trust> OF_CLASS = new ClassValue<>() {
        @Override
        protected Trust computeValue(Class<?> type) {
            return judge(type);
        }
    };

    static Trust of(Class<?> type) {
        return OF_CLASS.get(type);
    }

    private static Trust judge(Class<?> type) {
        String name = type.getName();
        if (type.isArray()) {
            return IDENTITY;
        } else if (type.getClassLoader() instanceof RewritingLoader
                || PROGRAM.matcher(name).matches()
                || name.equals(IMMUTABILITY)
                || isShared(type, new HashSet<>())) {
            return SEEN;
        } else if (VALUES.matcher(name).matches()) {
            return VALUE;
        } else if (HOLDERS.matcher(name).matches() && !Iterator.class.isAssignableFrom(type)) {
            return HOLDER;
        }
        boolean byIdentity = Stream.of(type.getMethods())
                .filter(method -> method.getName().matches("equals|hashCode|toString|compareTo"))
                .map(method -> method.getDeclaringClass().getName())
                .allMatch(declaring -> declaring.matches("java\\.lang\\.(Object|Enum|Class|Throwable)"));
        return byIdentity ? IDENTITY : UNSEEN;
    }

    private static boolean isShared(Class<?> type, Set<Class<?>> met) {
        boolean isData = type.isRecord() || type.isEnum() || Throwable.class.isAssignableFrom(type);
        if (!SHARED.matcher(type.getName()).matches() || !(isData || type.isInterface() || type.isSynthetic())) {
            return false;
        }
        return !met.add(type)
                || Stream.of(type.getDeclaredFields())
                        .filter(field -> !field.isSynthetic())
                        .allMatch(field -> Modifier.isFinal(field.getModifiers())
                                && (UNCHANGING
                                                .matcher(field.getType().getName())
                                                .matches()
                                        || isShared(field.getType(), met)));
    }

    /**
     * Finds what the JDK could touch unseen if it is handed a value, or returns null.
     *
     * @param asObject whether it knows the value only as an object, to compare, hash or print
     */
    static @Nullable Object unseenIn(@Nullable Object value, boolean asObject) {
        if (value == null || value instanceof Integer) {
            return null;
        }
        return switch (of(value.getClass())) {
            case SEEN, VALUE -> null;
            case HOLDER -> unseenAmong(contentsOf(value));
            case IDENTITY -> asObject ? null : value;
            case UNSEEN -> value;
        };
    }

    static @Nullable Object unseenAmong(Iterable<? extends @Nullable Object> values) {
        for (Object value : values) {
            Object unseen = unseenIn(value, true);
            if (unseen != null) {
                return unseen;
            }
        }
        return null;
    }

    private static Iterable<? extends @Nullable Object> contentsOf(Object holder) {
        if (holder instanceof Map.Entry<?, ?> entry) {
            return Arrays.asList(entry.getKey(), entry.getValue());
        } else if (holder instanceof Optional<?> optional) {
            return optional.stream().toList();
        }
        return holder instanceof Map<?, ?> map ? map.entrySet() : (Iterable<?>) holder;
    }
}
