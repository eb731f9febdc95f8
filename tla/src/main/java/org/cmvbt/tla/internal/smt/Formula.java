package org.cmvbt.tla.internal.smt;

/**
 * A formula of a {@link Theory}, in SMT-LIB.
 *
 * @param commands what declares the symbols that only this formula uses
 */
public record Formula(String name, String commands, String smt) {
    public Formula negated() {
        return new Formula("not " + name, commands, Smt.not(smt));
    }

    /** Whether it is true by its form. */
    public boolean isTrivial() {
        return smt.equals(Smt.TRUE);
    }

    /** The commands that assert it. */
    public String asserted() {
        return "; " + name + "\n" + commands + "(assert " + smt + ")\n";
    }
}
