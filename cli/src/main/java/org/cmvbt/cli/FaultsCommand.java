package org.cmvbt.cli;

import picocli.CommandLine.Command;

@Command(name = "faults")
final class FaultsCommand {}
