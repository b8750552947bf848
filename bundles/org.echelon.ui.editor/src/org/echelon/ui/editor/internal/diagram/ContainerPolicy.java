package org.echelon.ui.editor.internal.diagram;

import java.util.List;
import org.echelon.model.edit.Address;
import org.echelon.model.edit.Kind;
import org.eclipse.gef.EditPart;
import org.eclipse.gef.Request;
import org.eclipse.gef.commands.Command;
import org.eclipse.gef.editpolicies.GraphicalEditPolicy;
import org.eclipse.gef.requests.CreateRequest;
import org.eclipse.gef.requests.GroupRequest;

/** Lets a node take in what the palette creates and what is dragged onto it. */
class ContainerPolicy extends GraphicalEditPolicy {
  private final Diagram diagram;
  private final Address node;

  ContainerPolicy(Diagram diagram, Address node) {
    this.diagram = diagram;
    this.node = node;
  }

  @Override
  public EditPart getTargetEditPart(Request request) {
    return REQ_CREATE.equals(request.getType()) || REQ_ADD.equals(request.getType())
        ? getHost()
        : null;
  }

  @Override
  public Command getCommand(Request request) {
    if (REQ_CREATE.equals(request.getType())) {
      Kind kind = (Kind) ((CreateRequest) request).getNewObjectType();
      return new GestureCommand(() -> diagram.gestures().add(kind, node));
    }
    if (REQ_ADD.equals(request.getType())) {
      List<?> parts = ((GroupRequest) request).getEditParts();
      List<Address> moved =
          parts.stream()
              .map(part -> ((BoxPart) part).address())
              .filter(address -> !address.owner().equals(node))
              .toList();
      if (!moved.isEmpty()) {
        return new GestureCommand(() -> diagram.gestures().move(moved, node));
      }
    }
    return null;
  }

  @Override
  public void showTargetFeedback(Request request) {
    mark(getCommand(request) != null);
  }

  @Override
  public void eraseTargetFeedback(Request request) {
    mark(false);
  }

  private void mark(boolean on) {
    diagram.part(node).ifPresent(part -> part.figure().emphasize(BoxFigure.Emphasis.TARGET, on));
  }
}
