package org.cmvbt.cli;

import picocli.CommandLine.Command;

@Command(name = "explore")
final class ExploreCommand {}
