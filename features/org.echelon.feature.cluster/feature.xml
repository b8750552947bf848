<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.echelon.feature.cluster" label="Echelon Cluster" version="0.1.0.qualifier" provider-name="Echelon">
  <license>Eclipse Public License 2.0</license>

  <plugin id="org.echelon.cluster" version="0.0.0"/>
</feature>
