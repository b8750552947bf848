package org.echelon.cli;

import java.util.List;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Words picocli's complaints as Echelon's other errors are: the fault, then the remedy. */
final class UsageErrors {
  private UsageErrors() {}

  static String describe(ParameterException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String help = "see `" + command.qualifiedName() + " --help`";
    if (error instanceof UnmatchedArgumentException unmatched) {
      return unmatched(unmatched, command, help);
    }
    if (error instanceof MissingParameterException missing && !missing.getMissing().isEmpty()) {
      ArgSpec argument = missing.getMissing().get(0);
      return argument instanceof OptionSpec option
          ? option.longestName()
              + " needs a value; write "
              + option.longestName()
              + " "
              + option.paramLabel()
          : command.name() + " needs a " + argument.paramLabel() + "; " + help;
    }
    if (error instanceof OverwrittenOptionException twice
        && twice.getOverwritten() instanceof OptionSpec option) {
      return option.longestName() + " is given twice; keep one";
    }
    return error.getMessage() + "; " + help;
  }

  private static String unmatched(
      UnmatchedArgumentException error, CommandSpec command, String help) {
    if (error.getUnmatched().isEmpty()) {
      return error.getMessage() + "; " + help;
    }
    String word = error.getUnmatched().get(0);
    boolean isOption = word.startsWith("-");
    if (!isOption && command.parent() != null) {
      return "`" + word + "` is one argument too many; " + help;
    }
    List<String> near = error.getSuggestions();
    String remedy = near.isEmpty() ? help : "did you mean `" + near.get(0) + "`?";
    if (word.endsWith(".echelon")) {
      remedy = "did you mean `echelon solve " + word + "`?";
    }
    return "unknown " + (isOption ? "option" : "command") + " `" + word + "`; " + remedy;
  }
}
