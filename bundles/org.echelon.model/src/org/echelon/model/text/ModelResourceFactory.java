package org.echelon.model.text;

import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;

/** Makes the resources of model files. Outside OSGi, register it for {@link #EXTENSION}. */
public final class ModelResourceFactory implements Resource.Factory {
  /** The file extension of a model. */
  public static final String EXTENSION = "echelon";

  @Override
  public Resource createResource(URI uri) {
    return new ModelResource(uri);
  }
}
