<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="echelon" label="Echelon"/>
  <feature id="org.echelon.feature.core"><category name="echelon"/></feature>
  <feature id="org.echelon.feature.methods"><category name="echelon"/></feature>
  <feature id="org.echelon.feature.cluster"><category name="echelon"/></feature>
  <feature id="org.echelon.feature.workbench"><category name="echelon"/></feature>
  <feature id="org.echelon.feature.sdk"><category name="echelon"/></feature>
</site>
