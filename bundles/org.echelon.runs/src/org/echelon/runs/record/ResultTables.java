package org.echelon.runs.record;

import java.sql.SQLException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.echelon.core.Constraint;
import org.echelon.core.Evaluations;
import org.echelon.core.Findings;
import org.echelon.core.LinkState;
import org.echelon.core.Problem;
import org.echelon.core.Result;
import org.echelon.core.Sensitivity;
import org.echelon.core.Status;
import org.echelon.core.text.Remarks;

/** Stores a result, and reads it back. */
final class ResultTables {
  private ResultTables() {}

  static void clear(Database database) throws SQLException {
    for (String part :
        List.of(
            "",
            "_values",
            "_evaluations",
            "_active",
            "_conflicts",
            "_sensitivities",
            "_prices",
            "_remarks")) {
      database.execute("DELETE FROM result" + part);
    }
  }

  static void write(Database database, Problem problem, Result result, double[] links)
      throws SQLException {
    Evaluations cost = result.evaluations();
    database
        .insert("result", 15)
        .add(Remarks.word(result.status()))
        .add(result.method())
        .add(result.message())
        .add(result.objective())
        .add(result.maxViolation())
        .add(result.maxInconsistency())
        .add(result.iterations())
        .add(cost.total())
        .add(cost.derivatives())
        .add(cost.criticalPath())
        .add(cost.designs())
        .add(result.seconds())
        .add(links)
        .add(result.findings().bound())
        .add(result.sensitivities().isPresent() ? 1 : 0)
        .run();
    for (Map.Entry<String, Double> value : result.values().entrySet()) {
      database.insert("result_values", 2).add(value.getKey()).add(value.getValue()).run();
    }
    for (Map.Entry<String, Long> node : cost.byNode().entrySet()) {
      database.insert("result_evaluations", 2).add(node.getKey()).add(node.getValue()).run();
    }
    for (Map.Entry<String, Double> price : result.findings().prices().entrySet()) {
      database.insert("result_prices", 2).add(price.getKey()).add(price.getValue()).run();
    }
    for (String remark : result.findings().remarks()) {
      database.insert("result_remarks", 1).add(remark).run();
    }
    Map<Constraint, Long> index = new IdentityHashMap<>();
    problem.constraints().forEach(constraint -> index.put(constraint, (long) index.size()));
    for (Result.Active active : result.active()) {
      database
          .insert("result_active", 2)
          .add(index.get(active.constraint()))
          .add(active.multiplier())
          .run();
    }
    for (Result.Conflict conflict : result.conflicts()) {
      database
          .insert("result_conflicts", 2)
          .add(index.get(conflict.constraint()))
          .add(conflict.excess())
          .run();
    }
    for (Sensitivity each : result.sensitivities().orElse(List.of())) {
      database
          .insert("result_sensitivities", 5)
          .add(Remarks.word(each.kind()))
          .add(each.path())
          .add(each.value())
          .add(each.below())
          .add(each.above())
          .run();
    }
  }

  static Optional<Result> read(
      Database database, Problem problem, Function<double[], List<LinkState>> links)
      throws SQLException {
    Map<String, Double> values = new LinkedHashMap<>();
    database.select("SELECT * FROM result_values", row -> values.put(row.text(), row.real()));
    Map<String, Long> byNode = new LinkedHashMap<>();
    database.select("SELECT * FROM result_evaluations", row -> byNode.put(row.text(), row.count()));
    Map<String, Double> prices = new LinkedHashMap<>();
    database.select("SELECT * FROM result_prices", row -> prices.put(row.text(), row.real()));
    List<String> remarks = database.select("SELECT * FROM result_remarks", Cursor::text);
    List<Constraint> constraints = problem.constraints();
    List<Result.Active> active =
        database.select(
            "SELECT * FROM result_active",
            row -> new Result.Active(constraints.get(row.integer()), row.real()));
    List<Result.Conflict> conflicts =
        database.select(
            "SELECT * FROM result_conflicts",
            row -> new Result.Conflict(constraints.get(row.integer()), row.real()));
    List<Sensitivity> sensitivities =
        database.select(
            "SELECT * FROM result_sensitivities",
            row ->
                new Sensitivity(
                    row.word(Sensitivity.Kind.class),
                    row.text(),
                    row.real(),
                    row.real(),
                    row.real()));
    return database
        .select(
            "SELECT * FROM result",
            row ->
                new Result(
                    row.word(Status.class),
                    row.text(),
                    row.text(),
                    row.real(),
                    row.real(),
                    row.real(),
                    row.integer(),
                    new Evaluations(row.count(), row.count(), row.count(), row.count(), byNode),
                    row.real(),
                    values,
                    active,
                    conflicts,
                    links.apply(row.reals()),
                    new Findings(row.real(), prices, remarks),
                    row.integer() == 1 ? Optional.of(sensitivities) : Optional.empty()))
        .stream()
        .findFirst();
  }
}
