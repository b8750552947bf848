package org.echelon.model.files;

/** The ways in which editors and spreadsheets store text. */
public enum Encoding {
  UTF_8,
  UTF_8_BOM,
  UTF_16LE,
  UTF_16LE_BOM,
  UTF_16BE,
  UTF_16BE_BOM,
  WINDOWS_1252
}
