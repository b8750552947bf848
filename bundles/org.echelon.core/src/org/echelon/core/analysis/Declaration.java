package org.echelon.core.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.echelon.core.Options;

/**
 * An {@code analysis} statement.
 *
 * @param path its node's path and its name
 * @param source the text in quotes
 * @param folder of the file that states it
 * @param columns for the kind {@code interpolates}, the table's column of each input and output
 */
public record Declaration(
    String path,
    String source,
    Options options,
    List<String> inputs,
    List<Output> outputs,
    Path folder,
    Map<String, double[]> columns) {
  /** One of its outputs. */
  public record Output(String name, Options options) {}
}
