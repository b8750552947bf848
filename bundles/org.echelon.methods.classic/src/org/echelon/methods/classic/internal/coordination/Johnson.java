package org.echelon.methods.classic.internal.coordination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echelon.core.Findings;
import org.echelon.core.Problem;
import org.echelon.core.Status;
import org.echelon.core.method.Ending;
import org.echelon.core.method.Method;
import org.echelon.core.method.Run;
import org.echelon.numerics.linear.StrongComponents;

/**
 * Johnson's methods (Azarm and Li 1986, sections 2.7 and 2.8). The modular components' optimum, as
 * a function of the system's variables, is inserted into the system component.
 */
public final class Johnson {
  private Johnson() {}

  /** One modular component. Parts of it that share no function are solved side by side. */
  public static final class TwoStage implements Method {
    @Override
    public Optional<String> objection(Problem problem) {
      return Structure.objection(problem, 1, Johnson::lacksComponent);
    }

    @Override
    public Ending solve(Run run) {
      Structure structure = new Structure(run.problem(), 1);
      int[][] joined = reads(structure, true);
      int[] part = new int[joined.length];
      for (int[] component : StrongComponents.of(joined)) {
        int first = Arrays.stream(component).min().orElseThrow();
        Arrays.stream(component).forEach(group -> part[group] = first);
      }
      return watched(run, structure, part);
    }
  }

  /** A modular component for each subsystem, solved after those that it reads. */
  public static final class Multistage implements Method {
    @Override
    public Optional<String> objection(Problem problem) {
      return Structure.objection(
          problem, 1, structure -> lacksComponent(structure).or(() -> lacksSequence(structure)));
    }

    @Override
    public Ending solve(Run run) {
      Structure structure = new Structure(run.problem(), 1);
      int[] stage = new int[structure.groups()];
      int next = 1;
      for (int[] component : StrongComponents.of(reads(structure, false))) {
        stage[component[0]] = component[0] == 0 ? 0 : next++;
      }
      return watched(run, structure, stage);
    }
  }

  private static Optional<String> lacksComponent(Structure structure) {
    if (structure.problem.root().variables().isEmpty()) {
      return Optional.of("The system has no variable, so there is no system component.");
    }
    return Arrays.stream(structure.groupOfVariables()).allMatch(group -> group == 0)
        ? Optional.of("No subsystem has a variable, so there is no modular component.")
        : Optional.empty();
  }

  private static Optional<String> lacksSequence(Structure structure) {
    int[][] reads = reads(structure, false);
    Set<Integer> cyclic =
        StrongComponents.of(reads).stream()
            .filter(component -> component.length > 1)
            .flatMap(component -> Arrays.stream(component).boxed())
            .collect(Collectors.toSet());
    return structure.pieces.stream()
        .filter(piece -> structure.spans(piece.term(), 1))
        .filter(
            piece ->
                structure.group(piece.term().owner()) == 0
                    || cyclic.contains(structure.home(piece)))
        .findFirst()
        .map(
            piece ->
                "Each stage may read only earlier ones, and "
                    + piece.name()
                    + " ties "
                    + structure.witnesses(piece.term(), 1)
                    + " both ways.");
  }

  /** For each group, the subsystems whose variables its functions read. */
  private static int[][] reads(Structure structure, boolean bothWays) {
    List<Set<Integer>> reads =
        Stream.<Set<Integer>>generate(TreeSet::new).limit(structure.groups()).toList();
    for (Piece piece : structure.pieces) {
      int[] groups = structure.groups(piece.term(), 1);
      for (int group : groups) {
        int reader = bothWays ? groups[0] : structure.home(piece);
        reads.get(reader == 0 ? group : reader).add(group);
        reads.get(group).add(bothWays ? reader : group);
      }
    }
    return reads.stream()
        .map(set -> set.stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }

  private static Ending watched(Run run, Structure structure, int[] blockOfGroup) {
    HeldLevels levels =
        new HeldLevels(
            run,
            structure,
            Arrays.stream(structure.groupOfVariables())
                .map(group -> blockOfGroup[group])
                .toArray());
    Ending ending = levels.solve(false);
    List<String> breaches = levels.breaches(ending.design());
    List<String> remarks = new ArrayList<>();
    breaches.forEach(breach -> remarks.add("Johnson's requirement of " + breach + "."));
    levels
        .excluded()
        .forEach(
            node ->
                remarks.add(
                    node.label()
                        + " was infeasible at some trial values, so the system's constraints do not include its own."));
    run.reportFindings(Findings.of(remarks));
    return breaches.isEmpty() || ending.claim() != Status.STALLED
        ? ending
        : new Ending(
            Status.STALLED, ending.design(), "Johnson's requirement of " + breaches.get(0));
  }
}
