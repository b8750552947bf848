<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.echelon.core.formats">
    <format id="nl" name="AMPL problem" class="org.echelon.formats.nl.NlFormat"/>
    <format id="m" name="MATPOWER case" class="org.echelon.formats.matpower.MatpowerFormat"/>
    <format id="xmi" name="XMI" class="org.echelon.formats.XmiFormat"/>
  </extension>
</plugin>
