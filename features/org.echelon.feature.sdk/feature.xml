<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.echelon.feature.sdk" label="Echelon SDK" version="0.1.0.qualifier" provider-name="Echelon">
  <description>The API for plug-ins, with its sources and the schemas of the extension points.</description>
  <license>Eclipse Public License 2.0</license>

  <includes id="org.echelon.feature.core" version="0.0.0"/>
  <plugin id="org.echelon.numerics.source" version="0.0.0"/>
  <plugin id="org.echelon.model.source" version="0.0.0"/>
  <plugin id="org.echelon.core.source" version="0.0.0"/>
</feature>
