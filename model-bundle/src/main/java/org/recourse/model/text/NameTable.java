package org.recourse.model.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Numbers names from 0 in order of arrival, and finds them from UTF-8 bytes without making a string. */
public final class NameTable {
    private final List<String> names = new ArrayList<>();
    private byte[][] encoded = new byte[8][];

    /** Open addressing, at most half full. A slot holds a name's number plus one, so that 0 is empty. */
    private int[] slots = new int[16];

    public int size() {
        return names.size();
    }

    public String name(int number) {
        return names.get(number);
    }

    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    /** Returns the number of a name, or -1. */
    public int find(String name) {
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        return find(bytes, 0, bytes.length);
    }

    /** Returns the number of the name that a range of bytes spells, or -1. */
    public int find(byte[] text, int from, int to) {
        return slots[slotOf(text, from, to)] - 1;
    }

    /** Adds a name that is not yet here, and returns its number. */
    public int add(String name) {
        int number = names.size();
        if (number == encoded.length) {
            encoded = Arrays.copyOf(encoded, 2 * number);
            slots = new int[4 * number];
            for (int earlier = 0; earlier < number; earlier++) {
                place(earlier);
            }
        }
        names.add(name);
        encoded[number] = name.getBytes(StandardCharsets.UTF_8);
        place(number);
        return number;
    }

    private void place(int number) {
        slots[slotOf(encoded[number], 0, encoded[number].length)] = number + 1;
    }

    private int slotOf(byte[] text, int from, int to) {
        int hash = 0;
        for (int at = from; at < to; at++) {
            hash = (hash + text[at]) * 0x9E3779B1;
        }
        int mask = slots.length - 1;
        int slot = hash >>> Integer.numberOfLeadingZeros(mask);
        while (slots[slot] != 0 && !spells(encoded[slots[slot] - 1], text, from, to)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private static boolean spells(byte[] name, byte[] text, int from, int to) {
        if (name.length != to - from) {
            return false;
        }
        for (int at = 0; at < name.length; at++) {
            if (name[at] != text[from + at]) {
                return false;
            }
        }
        return true;
    }
}
