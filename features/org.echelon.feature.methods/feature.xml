<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.echelon.feature.methods" label="Echelon Methods" version="0.1.0.qualifier" provider-name="Echelon">
  <license>Eclipse Public License 2.0</license>

  <plugin id="org.echelon.methods.atc" version="0.0.0"/>
  <plugin id="org.echelon.methods.linear" version="0.0.0"/>
  <plugin id="org.echelon.methods.classic" version="0.0.0"/>
  <plugin id="org.echelon.methods.newton" version="0.0.0"/>
</feature>
