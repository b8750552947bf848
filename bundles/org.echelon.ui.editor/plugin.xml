<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.echelon.ui.editor" name="Model Editor" extensions="echelon" icon="icons/model.svg"
        class="org.echelon.ui.editor.ModelEditor"/>
  </extension>
</plugin>
