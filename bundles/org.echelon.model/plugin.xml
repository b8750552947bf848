<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="urn:echelon:model:1" class="org.echelon.model.metamodel.EchelonPackage" genModel="model/echelon.genmodel"/>
  </extension>
  <extension point="org.eclipse.emf.ecore.extension_parser">
    <parser type="echelon" class="org.echelon.model.text.ModelResourceFactory"/>
  </extension>
</plugin>
