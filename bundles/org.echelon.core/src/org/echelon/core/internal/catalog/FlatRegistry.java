package org.echelon.core.internal.catalog;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.core.runtime.ContributorFactorySimple;
import org.eclipse.core.runtime.IExtensionRegistry;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.RegistryFactory;
import org.eclipse.core.runtime.spi.RegistryStrategy;

/** The extension registry without OSGi, made from the {@code plugin.xml} files on a class path. */
final class FlatRegistry {
  private FlatRegistry() {}

  /** A registry of the plug-ins that declare or extend Echelon's extension points. */
  static IExtensionRegistry read(ClassLoader loader) {
    IExtensionRegistry registry = RegistryFactory.createRegistry(new Strategy(), null, null);
    // A bundle may be on the class path twice, as its folder and as its jar.
    Set<String> seen = new HashSet<>();
    try {
      for (URL url : Collections.list(loader.getResources("plugin.xml"))) {
        byte[] bytes = contents(url);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (text.contains(Catalog.NAMESPACE) && seen.add(text)) {
          registry.addContribution(
              new ByteArrayInputStream(bytes),
              ContributorFactorySimple.createContributor(url),
              false,
              url.toString(),
              null,
              null);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read a plugin.xml on the class path", e);
    }
    return registry;
  }

  /** A registry of one plug-in. */
  static IExtensionRegistry alone(String name, byte[] xml) throws IOException {
    List<String> complaints = new ArrayList<>();
    IExtensionRegistry registry =
        RegistryFactory.createRegistry(
            new Strategy() {
              @Override
              public void log(IStatus status) {
                complaints.add(status.getMessage());
              }
            },
            null,
            null);
    String points =
        Stream.of("methods", "optimizers", "analyses", "formats")
            .map(
                point ->
                    "<extension-point id=\""
                        + Catalog.NAMESPACE
                        + point
                        + "\" name=\""
                        + point
                        + "\"/>")
            .collect(Collectors.joining("", "<?eclipse version=\"3.4\"?><plugin>", "</plugin>"));
    registry.addContribution(
        new ByteArrayInputStream(points.getBytes(StandardCharsets.UTF_8)),
        ContributorFactorySimple.createContributor(Catalog.NAMESPACE),
        false,
        name,
        null,
        null);
    if (!registry.addContribution(
        new ByteArrayInputStream(xml),
        ContributorFactorySimple.createContributor(name),
        false,
        name,
        null,
        null)) {
      throw new IOException("its plugin.xml is malformed. " + String.join(" ", complaints));
    }
    return registry;
  }

  private static byte[] contents(URL url) throws IOException {
    try (InputStream in = url.openStream()) {
      return in.readAllBytes();
    }
  }

  private static class Strategy extends RegistryStrategy {
    Strategy() {
      super(null, null);
    }

    /** The default prints to standard output, which belongs to results. */
    @Override
    public void log(IStatus status) {
      Catalog.warn(status.getMessage());
    }

    /** The default searches the whole class path for another parser. */
    @Override
    public SAXParserFactory getXMLParser() {
      return SAXParserFactory.newDefaultInstance();
    }
  }
}
