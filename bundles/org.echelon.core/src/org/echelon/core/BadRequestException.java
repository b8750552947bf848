package org.echelon.core;

import java.util.Optional;
import org.echelon.model.Place;

/** A request that cannot be carried out as it stands. The message gives the remedy. */
public final class BadRequestException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final transient Place place;

  /** A fault of the request itself. */
  public BadRequestException(String message) {
    this(message, null);
  }

  /** A fault of an operator statement that the request leaves in force. */
  public BadRequestException(String message, Place place) {
    super(message);
    this.place = place;
  }

  /** The statement at fault, if it is one of the model's. */
  public Optional<Place> place() {
    return Optional.ofNullable(place);
  }
}
