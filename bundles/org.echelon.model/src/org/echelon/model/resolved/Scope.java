package org.echelon.model.resolved;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.echelon.model.metamodel.Quantity;

/** The names of one node, and the rules by which a name is looked up from it. */
final class Scope {
  private final Scope parent;
  private final int index;
  private final String name;
  private final String path;
  private final Map<String, Member> members = new HashMap<>();
  private final Map<String, Scope> children = new HashMap<>();
  private final Set<String> doubtful = new HashSet<>();

  /** The root has a null parent. */
  Scope(Scope parent, int index, String name) {
    this.parent = parent;
    this.index = index;
    this.name = name;
    this.path = parent == null ? "" : parent.pathOf(name);
  }

  Scope parent() {
    return parent;
  }

  int index() {
    return index;
  }

  String name() {
    return name;
  }

  String path() {
    return path;
  }

  String pathOf(String member) {
    return parent == null ? member : String.join(".", path, member);
  }

  /** Returns the member that already has the name, or null. */
  Member declare(String memberName, Member member) {
    return members.putIfAbsent(memberName, member);
  }

  void adopt(Scope child) {
    children.putIfAbsent(child.name, child);
  }

  /** Notes a name whose declaration has an error, so that its uses are not errors as well. */
  void doubt(String memberName) {
    doubtful.add(memberName);
  }

  /** The quantity that a reference in this node means, or null. */
  Member quantity(List<String> reference) {
    String last = reference.get(reference.size() - 1);
    if (reference.size() > 1) {
      Scope owner = owner(reference);
      return owner == null ? null : owner.ownQuantity(last);
    }
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Member found = scope.ownQuantity(last);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The member of any kind that a reference names, or null. */
  Member member(List<String> reference) {
    String last = reference.get(reference.size() - 1);
    if (reference.size() > 1) {
      Scope owner = owner(reference);
      return owner == null ? null : owner.members.get(last);
    }
    Scope scope = this;
    while (scope.parent != null && !scope.members.containsKey(last)) {
      scope = scope.parent;
    }
    return scope.members.get(last);
  }

  /** Whether a reference passes through a name whose declaration has an error. */
  boolean isDoubtful(List<String> reference) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      if (scope.doubtful.contains(reference.get(0))) {
        return true;
      }
    }
    Scope scope = head(reference.get(0));
    for (int i = 1; scope != null && i < reference.size(); i++) {
      if (scope.doubtful.contains(reference.get(i))) {
        return true;
      }
      scope = scope.children.get(reference.get(i));
    }
    return false;
  }

  /** The node that a path names before its last name, or null. */
  Scope owner(List<String> reference) {
    Scope scope = head(reference.get(0));
    for (int i = 1; scope != null && i < reference.size() - 1; i++) {
      scope = scope.children.get(reference.get(i));
    }
    return scope;
  }

  /** The nearest child of this name, looking outward; failing that, the root if it is so named. */
  private Scope head(String first) {
    Scope scope = this;
    while (scope.parent != null && !scope.children.containsKey(first)) {
      scope = scope.parent;
    }
    return scope.children.getOrDefault(first, scope.name.equals(first) ? scope : null);
  }

  private Member ownQuantity(String memberName) {
    Member member = members.get(memberName);
    return member != null && member.statement() instanceof Quantity ? member : null;
  }
}
