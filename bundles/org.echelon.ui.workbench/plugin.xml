<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.echelon.ui.workbench.internal.Application"/>
    </application>
  </extension>

  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Echelon" application="org.echelon.ui.workbench.application">
      <property name="appName" value="Echelon"/>
      <property name="preferenceCustomization" value="preferences.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>

  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.echelon.ui.workbench.perspective" name="Modelling"
        class="org.echelon.ui.workbench.internal.Perspective"/>
  </extension>

  <extension point="org.eclipse.ui.editors">
    <editor id="org.echelon.ui.workbench.textEditor" name="Model Text" extensions="echelon"
        class="org.echelon.ui.workbench.internal.ModelTextEditor"
        contributorClass="org.eclipse.ui.texteditor.BasicTextEditorActionContributor"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.echelon.ui.workbench.open" name="Open Model" categoryId="org.eclipse.ui.category.file"
        defaultHandler="org.echelon.ui.workbench.internal.OpenHandler"/>
  </extension>

  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.echelon.ui.workbench.open" sequence="M1+O"
        schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
</plugin>
