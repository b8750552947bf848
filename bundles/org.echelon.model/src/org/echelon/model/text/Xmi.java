package org.echelon.model.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.echelon.model.metamodel.EchelonPackage;
import org.echelon.model.metamodel.ModelFile;
import org.echelon.model.syntax.Names;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** A model's text as XMI of the metamodel, and back. Reading opens no other file or address. */
public final class Xmi {
  private static final Set<String> NAMESPACES =
      Set.of(
          EchelonPackage.eNS_URI,
          "http://www.omg.org/XMI",
          "http://www.omg.org/spec/XMI/20131001",
          XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI);

  private Xmi() {}

  /** The XMI of a text, with its comments and layout. */
  public static byte[] write(String text) throws IOException {
    Resource resource = new XMIResourceImpl();
    resource.getContents().add(ModelParser.parse("", text).file());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    resource.save(out, Map.of(XMLResource.OPTION_ENCODING, "UTF-8"));
    return out.toByteArray();
  }

  /**
   * The text of a model in XMI.
   *
   * @throws SAXParseException with the place and the cause, if it is no such model
   */
  public static String read(byte[] xml) throws SAXParseException {
    XMIResourceImpl resource = new XMIResourceImpl();
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new ByteArrayInputStream(xml), new Guard());
      EchelonPackage.eINSTANCE.eClass();
      resource.load(new ByteArrayInputStream(xml), Map.of());
      if (resource.getContents().size() != 1
          || !(resource.getContents().get(0) instanceof ModelFile)) {
        throw new SAXParseException("its one root must be an echelon:ModelFile", null, null, 1, 1);
      }
      return ModelResource.text(resource);
    } catch (SAXParseException e) {
      throw e;
    } catch (IOException | SAXException | ParserConfigurationException | RuntimeException e) {
      if (resource.getErrors().isEmpty()) {
        throw new SAXParseException(
            "the model is incomplete or unreadable (" + e + ")", null, null, 1, 1);
      }
      Resource.Diagnostic first = resource.getErrors().get(0);
      throw new SAXParseException(
          first.getMessage().replaceFirst("(?s)\\s*\\([^()]*\\d+, -?\\d+\\)\\s*$", ""),
          null,
          null,
          first.getLine(),
          first.getColumn());
    }
  }

  /** EMF would fetch an unknown namespace, a schema's location and a reference. */
  private static final class Guard extends DefaultHandler {
    private Locator locator;
    private int depth;

    @Override
    public void setDocumentLocator(Locator given) {
      locator = given;
    }

    @Override
    public void startElement(String uri, String local, String name, Attributes attributes)
        throws SAXException {
      if (++depth > ModelParser.MAX_LEVELS + 5) {
        throw new SAXParseException(
            "the hierarchy is more than " + ModelParser.MAX_LEVELS + " levels deep", locator);
      }
      for (int k = 0; k < attributes.getLength(); k++) {
        String key = attributes.getQName(k);
        boolean foreign = key.startsWith("xmlns") && !NAMESPACES.contains(attributes.getValue(k));
        if (foreign || "href".equals(key) || key.endsWith("chemaLocation")) {
          throw new SAXParseException(
              "`"
                  + key
                  + "` points to "
                  + Names.quote(attributes.getValue(k))
                  + "; a model must stand alone, in the namespace "
                  + EchelonPackage.eNS_URI,
              locator);
        }
      }
    }

    @Override
    public void endElement(String uri, String local, String name) {
      depth--;
    }
  }
}
