package org.echelon.ui.editor.internal.properties;

import java.util.List;
import org.echelon.model.metamodel.OperatorKind;
import org.eclipse.emf.ecore.EClass;

/** What decides a form's widgets. Elements of equal shape share a form, which keeps its focus. */
sealed interface Shape {
  /** The tabs of a node. */
  record OfNode(boolean instance, List<Category> tables) implements Shape {}

  /** The choice and options of one operator. */
  record OfOperator(OperatorKind kind) implements Shape {}

  /** The fields of any other statement. */
  record OfStatement(EClass type) implements Shape {}

  /** A sentence in place of a form. */
  record Message(String text) implements Shape {}
}
