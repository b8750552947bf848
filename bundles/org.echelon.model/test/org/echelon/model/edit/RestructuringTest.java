package org.echelon.model.edit;

import static org.echelon.model.edit.Fixtures.PLANE;
import static org.echelon.model.edit.Fixtures.after;
import static org.echelon.model.edit.Fixtures.assertHas;
import static org.echelon.model.edit.Fixtures.assertRefused;
import static org.echelon.model.edit.Fixtures.member;
import static org.echelon.model.edit.Fixtures.node;
import static org.echelon.model.edit.Fixtures.source;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class RestructuringTest {
  @Test
  void aRenameChangesTheNameAndNothingElse() throws Refusal {
    assertEquals(PLANE.replace("span", "b"), after(PLANE, Edits.rename(member("span"), "b")));
    assertEquals(PLANE.replace("wing", "w"), after(PLANE, Edits.rename(node("wing"), "w")));
    assertEquals(PLANE.replace("rib[", "r["), after(PLANE, Edits.rename(node("wing.rib"), "r")));
  }

  @Test
  void aRenameInATemplateReachesItsReaders() throws Refusal {
    assertEquals(
        PLANE.replace("let mass = load", "let m = load").replace("].mass", "].m"),
        after(PLANE, Edits.rename(member("wing.rib.mass"), "m")));
  }

  @Test
  void aCapturedReferenceGetsAPath() throws Refusal {
    assertHas(
        "require span <= plane.span", after(PLANE, Edits.rename(member("wing.chord"), "span")));
    assertHas("require chord <= plane.chord", after(PLANE, Edits.rename(member("span"), "chord")));
    assertHas("Rib(load: i * wing.i)", after(PLANE, Edits.rename(member("wing.chord"), "i")));
  }

  @Test
  void aRenamedRootAndSubscriptsAreFollowed() throws Refusal {
    String text = "system s {\n param n = 1\n var x[1..2]\n minimize s.x[s.n] + x[n]\n}";
    assertHas("top.x[top.n] + x[n]", after(text, Edits.rename(Address.ROOT, "top")));
    assertHas("s.x[s.m] + x[m]", after(text, Edits.rename(member("n"), "m")));
  }

  @Test
  void allStatementsOfAFamilyGoTogether() throws Refusal {
    String text =
        "system s {\n let a[1] = 1\n let a[2] = a[1]\n minimize a[2]\n subsystem p {\n }\n}";
    assertEquals(text.replace("a[", "b["), after(text, Edits.rename(member("a"), "b")));
    assertEquals(
        "system s {\n minimize p.a[2]\n subsystem p {\n  let a[1] = 1\n  let a[2] = a[1]\n }\n}",
        after(text, Edits.move(member("a"), "p")));
  }

  @Test
  void aConstraintGainsAndLosesItsName() throws Refusal {
    Change named = Edits.rename(new Address("wing", "#0"), "fit").apply(source(PLANE));
    assertHas("require fit: chord <= span", named.text());
    Change back = Edits.rename(named.selection().orElseThrow(), "").apply(named.source());
    assertEquals(PLANE, back.text());
    assertEquals(Optional.of(new Address("wing", "#0")), back.selection());
  }

  @Test
  void aMoveTakesCommentsAlongAndMendsPathsBothWays() throws Refusal {
    String text = after(PLANE, Edits.move(member("span"), "tail"));
    assertHas("    var chord in [1, 2]\n    var span in [1, 9] # metres\n", text);
    assertHas("minimize wing.mass + tail.span", text);
    assertHas("chord >= wing.chord / span", text);
    assertHas(
        "require trim: tail.chord >= wing.chord / span",
        after(PLANE, Edits.move(member("tail.trim"), "wing")));
    text = after(PLANE, Edits.move(node("wing"), "tail"));
    assertHas("    # The lifting part.\n    subsystem wing {\n      var chord", text);
    assertHas("minimize tail.wing.mass", text);
  }

  @Test
  void subscriptsStayWithTheirFamily() throws Refusal {
    assertHas("bay[i].skin.w)", after(PLANE, Edits.move(member("wing.bay.w"), "wing.bay.skin")));
    String text = after(PLANE, Edits.move(node("wing.rib"), "tail"));
    assertHas("tail.rib[i].mass", text);
    assertHas("Rib(load: i * wing.chord)", text);
  }

  @Test
  void refusalsGiveTheReason() {
    assertRefused("already has", PLANE, Edits.move(member("tail.chord"), "wing"));
    assertRefused("already has", PLANE, Edits.rename(member("span"), "wing"));
    assertRefused("into itself", PLANE, Edits.move(node("wing"), "wing.bay"));
    assertRefused("template `Rib`", PLANE, Edits.move(member("span"), "wing.rib"));
    assertRefused("template `Rib`", PLANE, Edits.move(member("wing.rib.t"), "wing"));
    assertRefused("family `wing.bay`", PLANE, Edits.move(member("wing.bay.w"), ""));
    assertRefused("already an argument", PLANE, Edits.rename(member("wing.rib.t"), "load"));
    assertRefused("not a name", PLANE, Edits.rename(member("span"), "a b"));
    assertRefused("reserved", PLANE, Edits.rename(member("span"), "pi"));
    assertRefused("not in the model", PLANE, Edits.move(member("span"), "nose"));
    assertRefused("line 2", "system s {\n var x in\n}", Edits.rename(Address.ROOT, "t"));
    assertRefused(
        "no path leads around",
        "system s {\n subsystem a[k in 1..2] {\n var x\n minimize x + sum(j in 1..2, x)\n }\n}",
        Edits.rename(member("a.x"), "j"));
  }
}
