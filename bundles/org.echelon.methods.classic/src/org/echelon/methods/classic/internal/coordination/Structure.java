package org.echelon.methods.classic.internal.coordination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echelon.core.Element;
import org.echelon.core.Problem;
import org.echelon.core.algebra.Algebra;
import org.echelon.core.algebra.Term;
import org.echelon.core.method.Objections;

/**
 * A problem in two levels. Group 0 is the system, and each of its subsystems is a group with all
 * that lies below it. What counts is the variables that a function depends on, not where it stands.
 */
final class Structure {
  final Problem problem;
  final Algebra algebra;
  final List<Piece> pieces = new ArrayList<>();
  private final int[] groupOfElement;

  /**
   * Splits the objective into terms of one group each, as far as it is a sum.
   *
   * @param firstGroup 1 if any term may read the system's variables, else 0
   */
  Structure(Problem problem, int firstGroup) {
    this.problem = problem;
    algebra = new Algebra(problem);
    groupOfElement = new int[problem.elements().size()];
    for (Element element : problem.elements()) {
      groupOfElement[element.index()] =
          element.level() > 2
              ? group(element.parent().orElseThrow())
              : element.level() == 2 ? element.position() : 0;
    }
    for (Term whole : algebra.objective()) {
      algebra
          .split(whole, term -> spans(term, firstGroup))
          .forEach(term -> pieces.add(new Piece(term, Optional.empty())));
    }
    problem
        .constraints()
        .forEach(
            constraint ->
                pieces.add(new Piece(algebra.excess(constraint), Optional.of(constraint))));
  }

  /** The objections that all two-level methods share, and then a method's own. */
  static Optional<String> objection(
      Problem problem, int firstGroup, Function<Structure, Optional<String>> own) {
    return Objections.toDecomposing(problem)
        .or(() -> SecondLevel.objection(problem))
        .or(() -> own.apply(new Structure(problem, firstGroup)));
  }

  int groups() {
    return problem.root().children().size() + 1;
  }

  Element head(int group) {
    return group == 0 ? problem.root() : problem.root().children().get(group - 1);
  }

  int group(Element element) {
    return groupOfElement[element.index()];
  }

  int group(int variable) {
    return group(problem.variables().get(variable).owner());
  }

  /** For each variable, its group. */
  int[] groupOfVariables() {
    return IntStream.range(0, problem.variables().size()).map(this::group).toArray();
  }

  /** The groups, from some one on, whose variables a term depends on. */
  int[] groups(Term term, int firstGroup) {
    return term.variables()
        .map(this::group)
        .filter(group -> group >= firstGroup)
        .distinct()
        .sorted()
        .toArray();
  }

  boolean spans(Term term, int firstGroup) {
    return groups(term, firstGroup).length > 1;
  }

  /** Two variables of different groups that a term depends on, in words. */
  String witnesses(Term term, int firstGroup) {
    return Arrays.stream(groups(term, firstGroup))
        .limit(2)
        .mapToObj(
            group ->
                problem
                    .variables()
                    .get(term.variables().filter(j -> group(j) == group).findFirst().orElseThrow())
                    .path())
        .collect(Collectors.joining(" and "));
  }

  /** The group that states a piece, if it has variables in it; else the last one that has. */
  int home(Piece piece) {
    int[] groups = groups(piece.term(), 0);
    int stating = group(piece.term().owner());
    return Arrays.binarySearch(groups, stating) >= 0 && (stating > 0 || groups.length != 2)
        ? stating
        : Arrays.stream(groups).max().orElse(0);
  }

  /** Blocks in which each piece goes with the latest of its variables. */
  List<Block> blocks(int[] blockOfVariable) {
    return blocks(
        blockOfVariable,
        pieces,
        piece -> piece.term().variables().map(j -> blockOfVariable[j]).max().orElse(0));
  }

  /** A block for each number below {@link #groups()}; some may be empty. */
  List<Block> blocks(int[] blockOfVariable, List<Piece> shared, ToIntFunction<Piece> blockOfPiece) {
    Map<Integer, List<Piece>> functions =
        shared.stream().collect(Collectors.groupingBy(blockOfPiece::applyAsInt));
    Map<Integer, List<Integer>> variables =
        IntStream.range(0, blockOfVariable.length)
            .boxed()
            .collect(Collectors.groupingBy(j -> blockOfVariable[j]));
    return IntStream.range(0, groups())
        .mapToObj(
            b -> {
              List<Piece> mine = functions.getOrDefault(b, List.of());
              int[] own =
                  variables.getOrDefault(b, List.of()).stream()
                      .mapToInt(Integer::intValue)
                      .toArray();
              int[] foreign =
                  mine.stream()
                      .flatMapToInt(piece -> piece.term().variables())
                      .filter(j -> blockOfVariable[j] != b)
                      .distinct()
                      .sorted()
                      .toArray();
              return new Block(
                  head(b == 0 || own.length == 0 ? b : group(own[0])), own, foreign, mine);
            })
        .toList();
  }
}
