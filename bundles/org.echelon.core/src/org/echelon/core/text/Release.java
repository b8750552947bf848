package org.echelon.core.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** The product's version, which only the manifests state. */
public final class Release {
  private static final String VERSION = read();

  private Release() {}

  /** The core's version, without the build's qualifier. */
  public static String version() {
    return VERSION;
  }

  private static String read() {
    try {
      ClassLoader loader = Release.class.getClassLoader();
      for (URL url : Collections.list(loader.getResources(JarFile.MANIFEST_NAME))) {
        try (InputStream in = url.openStream()) {
          Attributes headers = new Manifest(in).getMainAttributes();
          if (String.valueOf(headers.getValue("Bundle-SymbolicName"))
              .startsWith("org.echelon.core;")) {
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
