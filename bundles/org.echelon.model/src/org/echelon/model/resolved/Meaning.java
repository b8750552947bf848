package org.echelon.model.resolved;

/** What a reference can stand for. */
sealed interface Meaning permits Member, Family, Binding, IndexValue {}
