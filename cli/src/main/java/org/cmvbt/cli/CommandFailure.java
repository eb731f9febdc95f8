package org.cmvbt.cli;

/** Ends a command with a message for the user, and no stack trace. */
final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int exitStatus;

    private CommandFailure(int exitStatus, String message) {
        super(message);
        this.exitStatus = exitStatus;
    }

    static CommandFailure badInput(String message) {
        return new CommandFailure(ExitStatus.BAD_INPUT, message);
    }

    static CommandFailure noVerdict(String message) {
        return new CommandFailure(ExitStatus.NO_VERDICT, message);
    }

    int exitStatus() {
        return exitStatus;
    }
}
