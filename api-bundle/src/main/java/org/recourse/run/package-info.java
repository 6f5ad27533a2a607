/** What runs a solve: it scales the program, hands it to a solver, and verifies the answer. */
@NullMarked
package org.recourse.run;

import org.jspecify.annotations.NullMarked;
