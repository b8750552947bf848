<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.echelon.core.methods">
    <method id="atc-alad" name="Target cascading with alternating directions"
        description="Solves odd levels, then even levels, and prices the gaps between their copies."
        class="org.echelon.methods.atc.internal.Alad"/>
  </extension>
</plugin>
