package org.recourse.model.random;

import java.util.List;
import java.util.stream.IntStream;
import org.recourse.api.wire.Encoder;

/** Some slots of a vector of values that vary together, and independently of all its other slots. */
public interface Factor {
    /** Fills this factor's slots by inverse transform. A slot depends on no uniform of a stage after its own. */
    void draw(Uniforms uniforms, double[] into);

    /** Returns the stages whose uniforms a draw takes, counted from 0, in a program of so many. */
    IntStream revealingStages(int stageCount);

    /** Returns this factor as discrete draws, each of one stage, or none if it is not such. */
    default List<ChainFactor.Step> steps() {
        return List.of();
    }

    /** Writes this factor for {@link DrawFactory}, and returns false if it cannot, because it holds a user's code. */
    default boolean write(Encoder out) {
        return false;
    }

    /** Returns whether a draw costs so much more than a copy that a sample should keep it. */
    default boolean isSlow() {
        return false;
    }
}
