package org.cmvbt.cli;

import picocli.CommandLine.Command;

@Command(name = "spec")
final class SpecCommand {}
