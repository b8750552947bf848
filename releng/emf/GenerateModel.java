import java.nio.file.Path;
import org.eclipse.emf.codegen.ecore.generator.Generator;
import org.eclipse.emf.codegen.ecore.generator.GeneratorAdapterFactory;
import org.eclipse.emf.codegen.ecore.genmodel.GenModel;
import org.eclipse.emf.codegen.ecore.genmodel.GenModelPackage;
import org.eclipse.emf.codegen.ecore.genmodel.generator.GenBaseGeneratorAdapter;
import org.eclipse.emf.codegen.ecore.genmodel.generator.GenModelGeneratorAdapterFactory;
import org.eclipse.emf.common.util.BasicMonitor;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.plugin.EcorePlugin;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.xmi.impl.EcoreResourceFactoryImpl;

/** Writes the Java code of an EMF generator model: {@code GenerateModel GENMODEL FOLDER}. */
public final class GenerateModel {
  private GenerateModel() {}

  public static void main(String[] arguments) {
    GenModel model = load(Path.of(arguments[0]));
    require(model.diagnose());

    // EMF writes into a project of a workspace; the folder's parent stands in for one.
    Path folder = Path.of(arguments[1]).toAbsolutePath();
    EcorePlugin.getPlatformResourceMap().put("output", uri(folder.getParent()).appendSegment(""));
    model.setModelDirectory("/output/" + folder.getFileName());
    // Without a plug-in id, EMF writes no manifest, plugin.xml or build.properties.
    model.setModelPluginID(null);
    model.setCanGenerate(true);

    GeneratorAdapterFactory.Descriptor.Registry.INSTANCE.addDescriptor(
        GenModelPackage.eNS_URI, GenModelGeneratorAdapterFactory.DESCRIPTOR);
    Generator generator = new Generator();
    generator.setInput(model);
    require(
        generator.generate(model, GenBaseGeneratorAdapter.MODEL_PROJECT_TYPE, new BasicMonitor()));
  }

  private static GenModel load(Path file) {
    ResourceSet resources = new ResourceSetImpl();
    resources.getPackageRegistry().put(GenModelPackage.eNS_URI, GenModelPackage.eINSTANCE);
    resources
        .getResourceFactoryRegistry()
        .getExtensionToFactoryMap()
        .put(Resource.Factory.Registry.DEFAULT_EXTENSION, new EcoreResourceFactoryImpl());
    GenModel model = (GenModel) resources.getResource(uri(file), true).getContents().get(0);
    model.reconcile();
    return model;
  }

  private static URI uri(Path path) {
    return URI.createFileURI(path.toAbsolutePath().normalize().toString());
  }

  private static void require(Diagnostic outcome) {
    if (outcome.getSeverity() >= Diagnostic.ERROR) {
      throw new IllegalStateException(describe(outcome));
    }
  }

  private static String describe(Diagnostic outcome) {
    StringBuilder text = new StringBuilder(outcome.getMessage());
    if (outcome.getException() != null) {
      text.append(": ").append(outcome.getException());
    }
    for (Diagnostic child : outcome.getChildren()) {
      if (child.getSeverity() >= Diagnostic.ERROR) {
        text.append('\n').append(describe(child).indent(2).stripTrailing());
      }
    }
    return text.toString();
  }
}
