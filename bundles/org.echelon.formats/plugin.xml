<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.echelon.core.formats">
    <format id="nl" name="AMPL problem" class="org.echelon.formats.nl.NlFormat"/>
  </extension>
</plugin>
