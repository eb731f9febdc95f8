package org.cmvbt.kit.internal.jdbc;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How bytes go into a column of some type. A type of text gets them in hexadecimal, which sorts as they do, and behind an
 * {@code x}, since some databases take the empty string for null.
 */
final class SqlColumn {
    private static final Pattern LENGTH = Pattern.compile("\\(\\s*(\\d{1,9})\\b");

    private final String type;
    private final boolean isText;

    SqlColumn(String type) {
        this.type = type;
        isText = type.matches("(?is)(?!.*(BIT DATA|OCTETS)).*(CHAR|TEXT|STRING|CLOB).*");
    }

    static String definitions(SqlColumn key, SqlColumn value) {
        return "k " + key.type + " NOT NULL PRIMARY KEY, v " + value.type + " NOT NULL";
    }

    /** Returns how many bytes it takes, but no more than so many. */
    int room(int most) {
        Matcher length = LENGTH.matcher(type);
        int stated = length.find() ? Integer.parseInt(length.group(1)) : most;
        return Math.min(most, isText ? (stated - 1) / 2 : stated);
    }

    void set(PreparedStatement statement, int index, byte[] bytes) throws SQLException {
        if (isText) {
            statement.setString(index, "x" + HexFormat.of().formatHex(bytes));
        } else {
            statement.setBytes(index, bytes);
        }
    }

    byte[] get(ResultSet row, int index) throws SQLException {
        return isText ? HexFormat.of().parseHex(row.getString(index).strip().substring(1)) : row.getBytes(index);
    }
}
