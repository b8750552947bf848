<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.echelon.ui.monitor" name="Run Monitor"
        icon="platform:/plugin/org.echelon.ui.editor/icons/monitor.svg"
        class="org.echelon.ui.monitor.Monitor"/>
  </extension>

  <extension point="org.eclipse.ui.views">
    <view id="org.echelon.ui.monitor.runs" name="Runs"
        icon="platform:/plugin/org.echelon.ui.editor/icons/runs.svg"
        class="org.echelon.ui.monitor.RunsView"/>
  </extension>
</plugin>
