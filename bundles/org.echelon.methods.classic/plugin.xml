<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.echelon.core.methods">
    <method id="auto" name="Automatic choice"
        description="Chooses a method from the model's size, and says which and why."
        class="org.echelon.methods.classic.internal.Auto"/>
    <method id="all-in-one" name="All in one"
        description="Solves the undecomposed problem with the root's optimizer."
        class="org.echelon.methods.classic.internal.AllInOne"/>
  </extension>
</plugin>
