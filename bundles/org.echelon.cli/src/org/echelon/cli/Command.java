package org.echelon.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** One subcommand. Each builds its picocli model in code, since annotations slow start-up. */
interface Command {
  /** Its name, arguments and help. */
  CommandSpec spec();

  /** Carries it out. */
  Exit run(ParseResult arguments);
}
