package org.recourse.model.smps;

import java.nio.file.Path;
import java.util.Locale;

/**
 * What a file's name says about its part in an SMPS set.
 *
 * @param stem the name without a known suffix and a {@code .gz} after that
 * @param gzipped whether the name ends in {@code .gz}
 */
public record FileName(String stem, Kind kind, boolean gzipped) {
    /** The parts that a suffix can mark. */
    public enum Kind {
        CORE,
        MPS,
        TIME,
        STOCH,
        LIST,
        OTHER
    }

    public static FileName of(Path file) {
        Path last = file.getFileName();
        String name = last == null ? "" : last.toString();
        boolean gzipped = name.regionMatches(true, name.length() - 3, ".gz", 0, 3);
        String plain = gzipped ? name.substring(0, name.length() - 3) : name;
        int dot = plain.lastIndexOf('.');
        Kind kind = switch (dot < 0 ? "" : plain.substring(dot).toLowerCase(Locale.ROOT)) {
            case ".cor", ".core" -> Kind.CORE;
            case ".mps" -> Kind.MPS;
            case ".tim", ".time" -> Kind.TIME;
            case ".sto", ".stoch", ".sce" -> Kind.STOCH;
            case ".smps" -> Kind.LIST;
            default -> Kind.OTHER;
        };
        return new FileName(kind == Kind.OTHER ? plain : plain.substring(0, dot), kind, gzipped);
    }
}
