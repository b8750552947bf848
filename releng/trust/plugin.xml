<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.echelon.core.analyses">
    <analysis id="flaky" name="A failing analysis" class="Flaky"/>
  </extension>
</plugin>
