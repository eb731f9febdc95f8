package org.cmvbt.cli;

import picocli.CommandLine.Command;

@Command(name = "fuzz")
final class FuzzCommand {}
