package org.echelon.diagrams;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.echelon.core.Interaction;

/**
 * Sets levels in rows, and routes arrows at right angles between them. Each subtree has its columns
 * to itself, and each label has its place above one card, so no line meets a foreign card or label.
 */
final class TreeLayout {
  private static final int GAP = 24;

  /** From a card to the nearest track or label, with room for an arrow's head. */
  private static final int LEAD = 22;

  private record Hub(Node node, Interaction.Kind kind) {}

  private final Shown shown;
  private final Pen pen;
  private final List<Shown.Bundle> bundles;
  private final Seat[] byIndex;
  private final List<Seat> seats = new ArrayList<>();
  private final Map<Integer, List<Seat>> levels = new TreeMap<>();
  private final Map<Hub, Net> nets = new LinkedHashMap<>();
  private final List<Net> structure = new ArrayList<>();
  private final Map<Integer, Channel> channels = new HashMap<>();

  TreeLayout(Shown shown, Pen pen) {
    this.shown = shown;
    this.pen = pen;
    bundles = shown.bundles();
    byIndex = new Seat[shown.capacity()];
  }

  Scene scene() {
    seatNodes();
    gatherNets();
    seats.forEach(seat -> seat.arrange(pen));
    placeColumns();
    connect();
    int bottom = placeRows();
    List<Mark> backdrop = new ArrayList<>();
    for (Net net : structure) {
      for (Seat child : net.ends) {
        List<Vertex> route =
            net.route(net.hubChannel(), new Vertex(child.center, child.bounds.y()));
        backdrop.add(new Mark.Line(Glyphs.rounded(route), Role.STRUCTURE, 4, List.of()));
      }
    }
    List<Box> boxes = new ArrayList<>();
    List<Arrow> arrows = new ArrayList<>();
    for (Seat seat : seats) {
      boxes.add(seat.card.box(seat.bounds));
      seat.stubs.forEach(stub -> draw(seat, stub, arrows));
    }
    Legend legend = new Legend(pen, backdrop, bottom + 4);
    legend.arrows(bundles);
    return legend.scene(Diagrams.MARGIN + seats.get(0).span, boxes, arrows);
  }

  private void seatNodes() {
    for (Node node : shown.nodes) {
      Seat seat = new Seat(node, new Card(node, shown, pen));
      byIndex[node.index] = seat;
      seats.add(seat);
      levels.computeIfAbsent(node.level(), level -> new ArrayList<>()).add(seat);
      node.parent().ifPresent(parent -> byIndex[parent.index].children.add(seat));
    }
  }

  private void gatherNets() {
    for (Seat seat : seats) {
      if (!seat.children.isEmpty()) {
        Net net = new Net(seat, Optional.empty());
        net.ends.addAll(seat.children);
        structure.add(net);
      }
    }
    for (Shown.Bundle bundle : bundles) {
      Seat end = byIndex[(isUpward(bundle) ? bundle.owner() : bundle.reader()).index];
      Net net = net(bundle);
      net.ends.add(end);
      end.arrivals.add(bundle);
      net.hub.providesLaterally |= net.isLateral();
    }
    for (Net net : nets.values()) {
      if (net.needsTrunk()) {
        byIndex[net.trunkHost().index].trunks.add(net);
      }
    }
  }

  private Net net(Shown.Bundle bundle) {
    Node hub = isUpward(bundle) ? bundle.reader() : bundle.owner();
    return nets.computeIfAbsent(
        new Hub(hub, bundle.kind()),
        key -> new Net(byIndex[hub.index], Optional.of(bundle.kind())));
  }

  private void placeColumns() {
    int[] own = new int[byIndex.length];
    for (int i = seats.size() - 1; i >= 0; i--) {
      Seat seat = seats.get(i);
      own[seat.node.index] = seat.span;
      seat.span = Math.max(seat.span, spanBelow(seat));
    }
    seats.get(0).left = Diagrams.MARGIN;
    seats.forEach(TreeLayout::placeChildren);
    for (int i = seats.size() - 1; i >= 0; i--) {
      Seat seat = seats.get(i);
      List<Seat> below = seat.children;
      int middle =
          below.isEmpty()
              ? seat.left
              : (below.get((below.size() - 1) / 2).center + below.get(below.size() / 2).center) / 2;
      int half = own[seat.node.index] / 2;
      seat.center = Math.max(seat.left + half, Math.min(middle, seat.left + seat.span - half));
    }
  }

  private static int spanBelow(Seat seat) {
    int span = gutter(seat) - GAP;
    for (Seat child : seat.children) {
      span += child.span + GAP;
    }
    return span;
  }

  private static int gutter(Seat seat) {
    return seat.trunks.isEmpty() ? 0 : seat.trunks.size() * Channel.PITCH + GAP / 2;
  }

  private static void placeChildren(Seat seat) {
    int x = seat.left + (seat.span - spanBelow(seat)) / 2;
    for (int i = 0; i < seat.children.size(); i++) {
      if (i == seat.children.size() / 2) {
        for (int k = 0; k < seat.trunks.size(); k++) {
          seat.trunks.get(k).trunkX = x + k * Channel.PITCH;
        }
        x += gutter(seat);
      }
      seat.children.get(i).left = x;
      x += seat.children.get(i).span + GAP;
    }
  }

  /** Finds the columns at which each net meets each channel. */
  private void connect() {
    for (Net net : structure) {
      net.ends.forEach(child -> net.run(net.hubChannel()).columns.add(child.center));
    }
    for (Seat seat : seats) {
      for (Seat.Stub stub : seat.stubs) {
        for (Shown.Bundle bundle : stub.bundles) {
          net(bundle).run(seat.node.level()).columns.add(seat.center + stub.offset);
        }
      }
    }
    List<Net> all = new ArrayList<>(structure);
    all.addAll(nets.values());
    for (Net net : all) {
      Net.Run first = net.run(net.hubChannel());
      if (net.isLateral()) {
        net.hubX = net.hub.center + net.hub.lateralOffset;
        first.columns.add(net.hubX);
      }
      if (net.runs.size() > 1) {
        net.runs.values().forEach(run -> run.columns.add(net.trunkX));
      }
      net.runs.forEach(
          (level, run) -> channels.computeIfAbsent(level, key -> new Channel()).add(run));
    }
    for (Net net : all) {
      if (!net.isLateral()) {
        net.hubX = channels.get(net.hubChannel()).port(net, net.run(net.hubChannel()));
      }
    }
  }

  private int placeRows() {
    int y = Diagrams.MARGIN;
    for (Map.Entry<Integer, List<Seat>> level : levels.entrySet()) {
      int height = 0;
      int labels = 0;
      for (Seat seat : level.getValue()) {
        height = Math.max(height, seat.card.height());
        labels = Math.max(labels, seat.labelHeight());
      }
      if (level.getKey() > 1) {
        y = channels.get(level.getKey()).assignTracks(y + LEAD) + 4;
        y += labels == 0 ? LEAD / 2 : labels + LEAD;
      }
      for (Seat seat : level.getValue()) {
        seat.bounds = new Rect(seat.center - seat.width / 2, y, seat.width, height);
      }
      y += height;
    }
    return y;
  }

  private void draw(Seat seat, Seat.Stub stub, List<Arrow> arrows) {
    Vertex foot = new Vertex(seat.center + stub.offset, seat.bounds.y());
    int width = stub.label.width();
    int height = stub.label.height();
    Rect label = new Rect(foot.x() - width / 2, foot.y() - LEAD - height, width, height);
    for (Shown.Bundle bundle : stub.bundles) {
      Interaction.Kind kind = bundle.kind();
      List<Vertex> route = net(bundle).route(seat.node.level(), foot);
      List<Vertex> toLabel = new ArrayList<>(route);
      toLabel.set(route.size() - 1, new Vertex(foot.x(), label.y()));
      List<Mark> marks = new ArrayList<>();
      if (isUpward(bundle)) {
        toLabel.set(0, Glyphs.neck(route.get(0), 0, -1));
        marks.add(Glyphs.head(kind, route.get(0), 0, -1));
        Collections.reverse(route);
      }
      marks.add(Glyphs.line(kind, toLabel));
      if (bundle == stub.bundles.get(0)) {
        Vertex end = isUpward(bundle) ? foot : Glyphs.neck(foot, 0, 1);
        marks.add(Glyphs.line(kind, List.of(new Vertex(foot.x(), label.bottom()), end)));
        if (!isUpward(bundle)) {
          marks.add(Glyphs.head(kind, foot, 0, 1));
        }
        stub.label.paint(label, 0, marks);
      }
      arrows.add(bundle.arrow(route, label, marks));
    }
  }

  private static boolean isUpward(Shown.Bundle bundle) {
    return bundle.kind() == Interaction.Kind.UPWARD;
  }
}
