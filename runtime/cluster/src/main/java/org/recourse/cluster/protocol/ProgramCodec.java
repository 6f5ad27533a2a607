package org.recourse.cluster.protocol;

import java.util.Optional;
import java.util.function.Function;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Core;
import org.recourse.api.program.Program;
import org.recourse.api.program.Recipe;
import org.recourse.api.program.Scenarios;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/** A program as bytes: its core, and the recipe of its scenarios or else an outline that shares later fill in. */
public final class ProgramCodec {
    private final Program program;
    private final int[] common;
    private final byte[] core;
    private final Optional<Recipe> recipe;

    /** A program that has been read, whose scenarios may need plugins to be made. */
    public record Arrival(Core core, Function<Registry, Scenarios> scenarios) {}

    /** Takes the scenarios that every worker needs. */
    public ProgramCodec(Program program, int... common) {
        this.common = common;
        this.program = program;
        core = CoreCodec.write(program.core());
        recipe = program.scenarios().recipe();
    }

    public static Arrival read(Decoder in, Parcels parcels) {
        byte[] core = parcels.read(in);
        Optional<Recipe> recipe = readRecipe(in, parcels);
        if (recipe.isPresent()) {
            return new Arrival(CoreCodec.read(core), recipe.get()::make);
        }
        SentScenarios sent = new SentScenarios(in);
        return new Arrival(CoreCodec.read(core), registry -> sent);
    }

    /** Returns whether a worker must be sent the values of its scenarios. */
    public boolean needsValues() {
        return recipe.isEmpty();
    }

    public void write(Encoder out, Parcels parcels) {
        parcels.write(core, out);
        writeRecipe(recipe, out, parcels);
        if (needsValues()) {
            SentScenarios.writeOutline(program, common, out);
        }
    }

    private static void writeRecipe(Optional<Recipe> recipe, Encoder out, Parcels parcels) {
        out.flag(recipe.isPresent());
        recipe.ifPresent(present -> {
            parcels.write(present.data(), out.text(present.factory()));
            writeRecipe(present.source(), out, parcels);
        });
    }

    private static Optional<Recipe> readRecipe(Decoder in, Parcels parcels) {
        return in.flag()
                ? Optional.of(new Recipe(in.text(), parcels.read(in), readRecipe(in, parcels)))
                : Optional.empty();
    }
}
