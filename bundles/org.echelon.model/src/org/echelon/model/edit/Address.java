package org.echelon.model.edit;

/**
 * Names a node or a statement in a way that outlives a parse.
 *
 * @param node the declared path without indices: empty for the root, and {@code wing.panel} for the
 *     family {@code wing.panel[i]}
 * @param member empty for the node itself; else the statement's name, or {@code #k} for the node's
 *     k-th unnamed statement, from 0
 */
public record Address(String node, String member) {
  /** The system. */
  public static final Address ROOT = new Address("", "");

  /** The node at a path, which may have indices. */
  public static Address ofNode(String path) {
    return new Address(withoutIndices(path), "");
  }

  /** The quantity or named constraint at a path such as {@code rib[2].t[3]}. */
  public static Address ofMember(String path) {
    String plain = withoutIndices(path);
    int dot = plain.lastIndexOf('.');
    return new Address(plain.substring(0, Math.max(0, dot)), plain.substring(dot + 1));
  }

  /** Whether this is a node, and not one of its statements. */
  public boolean isNode() {
    return member.isEmpty();
  }

  /** Whether this is a statement that has only a number. */
  public boolean isUnnamed() {
    return member.startsWith("#");
  }

  /** The member, or the last name of the node; empty for the root. */
  public String name() {
    return isNode() ? node.substring(node.lastIndexOf('.') + 1) : member;
  }

  /** The node that holds this statement or subsystem. The root is its own owner. */
  public Address owner() {
    return new Address(isNode() ? node.substring(0, Math.max(0, node.lastIndexOf('.'))) : node, "");
  }

  /** The subsystem of this node that has a name. */
  public Address child(String name) {
    return new Address(node.isEmpty() ? name : node + "." + name, "");
  }

  /** Whether another address is this one, or lies at any depth inside this node. */
  public boolean contains(Address other) {
    return isNode()
        ? node.isEmpty() || other.node.equals(node) || other.node.startsWith(node + ".")
        : equals(other);
  }

  /** The node and the member with a dot between them. */
  public String path() {
    return node.isEmpty() || isNode() ? node + member : node + "." + member;
  }

  private static String withoutIndices(String path) {
    if (path.indexOf('[') < 0) {
      return path;
    }
    StringBuilder plain = new StringBuilder();
    boolean inside = false;
    for (char c : path.toCharArray()) {
      inside |= c == '[';
      if (!inside) {
        plain.append(c);
      }
      inside &= c != ']';
    }
    return plain.toString();
  }
}
