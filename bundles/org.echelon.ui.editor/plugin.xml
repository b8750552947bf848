<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.echelon.ui.editor" name="Model Editor" extensions="echelon" icon="icons/model.svg"
        class="org.echelon.ui.editor.ModelEditor"/>
  </extension>

  <extension point="org.eclipse.ui.contexts">
    <context id="org.echelon.ui.editor.source" name="Editing a Model's Text"
        parentId="org.eclipse.ui.contexts.window"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.echelon.ui.editor.goToDefinition" name="Go to Definition"
        categoryId="org.eclipse.ui.category.navigate"/>
  </extension>

  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.echelon.ui.editor.goToDefinition" sequence="F3"
        contextId="org.echelon.ui.editor.source" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
</plugin>
