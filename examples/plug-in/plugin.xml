<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.echelon.core.methods">
    <method id="collaborative" name="Collaborative optimization"
        description="The system sets targets, and each subsystem comes as near to them as it can."
        class="com.example.echelon.Collaborative"/>
  </extension>
  <extension point="org.echelon.core.analyses">
    <analysis id="frame" name="Portal frame"
        description="A plane portal frame by finite elements. The text is free."
        class="com.example.echelon.PortalFrame"/>
  </extension>
</plugin>
