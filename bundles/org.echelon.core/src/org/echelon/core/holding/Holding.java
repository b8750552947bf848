package org.echelon.core.holding;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.echelon.core.Element;
import org.echelon.core.Link;
import org.echelon.core.Problem;
import org.echelon.core.Quantity;
import org.echelon.core.method.Run;

/**
 * A problem as the methods see it that hold their links: values flow only from parent to child. For
 * a quantity that is read upward or sideways, the highest home of its links chooses an
 * <em>assumed</em> value, and the owner must match it (Sobieski 1982, appendix B).
 */
public final class Holding {
  private Holding() {}

  /** The elements, in the problem's order. */
  public static List<HeldElement> of(Run run) {
    Problem problem = run.problem();
    Element[] choosers = problem.quantities().stream().map(Quantity::owner).toArray(Element[]::new);
    for (Link link : problem.links()) {
      if (link.home().level() < choosers[link.quantity().index()].level()) {
        choosers[link.quantity().index()] = link.home();
      }
    }
    List<Set<Quantity>> free = sets(problem);
    List<Set<Quantity>> held = sets(problem);
    List<Set<Quantity>> read = sets(problem);
    for (Quantity quantity : problem.quantities()) {
      Element chooser = choosers[quantity.index()];
      if (quantity.isVariable() || !chooser.equals(quantity.owner())) {
        free.get(chooser.index()).add(quantity);
      }
    }
    for (Link link : problem.links()) {
      Quantity quantity = link.quantity();
      read.get(link.reader().index()).add(quantity);
      for (Element end : List.of(quantity.owner(), link.reader())) {
        for (Element e = end; !e.equals(choosers[quantity.index()]); e = e.parent().orElseThrow()) {
          held.get(e.index()).add(quantity);
        }
      }
    }
    List<HeldElement> elements = new ArrayList<>();
    for (Element element : problem.elements()) {
      int e = element.index();
      List<List<Quantity>> handed =
          element.children().stream().map(child -> List.copyOf(held.get(child.index()))).toList();
      elements.add(
          new HeldElement(
              run,
              element,
              List.copyOf(free.get(e)),
              List.copyOf(held.get(e)),
              read.get(e),
              handed));
    }
    return elements;
  }

  private static List<Set<Quantity>> sets(Problem problem) {
    return Stream.<Set<Quantity>>generate(LinkedHashSet::new)
        .limit(problem.elements().size())
        .toList();
  }
}
