package org.echelon.methods.classic.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.echelon.core.Problem;
import org.echelon.core.Quantity;
import org.echelon.core.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples that are built from templates, families, data files and equations. */
class StructuresTest {
  @ParameterizedTest
  @ValueSource(strings = {"all-in-one", "atc-alad"})
  void theWingAndFuselageReachTheDesignThatSciPyFinds(String method) {
    Reference airframe = Reference.example("wing-and-fuselage");
    Result result = airframe.solve(method, 1e-6);
    airframe.assertReachedBy(result, 1e-6);
    assertEquals(1136.303, result.values().get("wing_mass"), 0.1);
    assertEquals(135.76, result.values().get("wing.upper[1].pitch"), 0.1);
    assertEquals(19.44, result.values().get("fuselage.keel[8].height"), 0.02);
  }

  @Test
  void theAirframeHasFortyPanels() {
    Problem problem = Reference.example("wing-and-fuselage").problem();
    assertEquals(1 + 2 + 40, problem.elements().size());
    assertEquals(4 + 4 * 40, problem.variables().size());
  }

  @Test
  void aTemplateGivesTheSameFrameAsThreeWrittenBeams() {
    Reference templated = Reference.example("portal-frame");
    Reference written = Reference.writtenOutFrame();
    assertEquals(variables(written), variables(templated));
    Map<String, Double> expected = written.solve("all-in-one", 1e-6).values();
    Map<String, Double> actual = templated.solve("all-in-one", 1e-6).values();
    for (String path : variables(written)) {
      assertEquals(expected.get(path), actual.get(path), 1e-4 * expected.get(path), path);
    }
  }

  @Test
  void theTrussFindsItsDisplacementsFromEquilibrium() {
    Reference truss = Reference.example("three-bar-truss");
    Result result = truss.solve("all-in-one", 1e-6);
    truss.assertReachedBy(result, 1e-6);
    assertEquals(50 * (1 + 1 / Math.sqrt(3)), result.values().get("outer"), 0.1);
    assertEquals(100 / Math.sqrt(6), result.values().get("middle"), 0.2);
    assertEquals(1.2076, result.values().get("u"), 2e-3);
    assertEquals(0.6972, result.values().get("v"), 2e-3);
  }

  private static List<String> variables(Reference model) {
    return model.problem().variables().stream().map(Quantity::path).toList();
  }
}
