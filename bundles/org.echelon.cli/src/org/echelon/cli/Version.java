package org.echelon.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** The product's version, which only the manifests state. */
final class Version {
  private Version() {}

  /** This bundle's version, without the build's qualifier. */
  static String current() {
    try {
      ClassLoader loader = Version.class.getClassLoader();
      for (URL url : Collections.list(loader.getResources(JarFile.MANIFEST_NAME))) {
        try (InputStream in = url.openStream()) {
          Attributes headers = new Manifest(in).getMainAttributes();
          if (Version.class.getPackageName().equals(headers.getValue("Bundle-SymbolicName"))) {
            return headers.getValue("Bundle-Version").replaceFirst("^(\\d+\\.\\d+\\.\\d+).*", "$1");
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    throw new IllegalStateException("the bundle has no manifest");
  }
}
