<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.echelon.feature.core" label="Echelon Core" version="0.1.0.qualifier" provider-name="Echelon">
  <license>Eclipse Public License 2.0</license>

  <plugin id="org.echelon.numerics" version="0.0.0"/>
  <plugin id="org.echelon.model" version="0.0.0"/>
  <plugin id="org.echelon.core" version="0.0.0"/>
  <plugin id="org.echelon.diagrams" version="0.0.0"/>
  <plugin id="org.echelon.runs" version="0.0.0"/>
  <plugin id="org.echelon.analyses" version="0.0.0"/>
  <plugin id="org.echelon.formats" version="0.0.0"/>
  <plugin id="org.echelon.cli" version="0.0.0"/>
</feature>
