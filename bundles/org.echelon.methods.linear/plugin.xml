<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.echelon.core.methods">
    <method id="linear-decomposition" name="Sobieski's linear decomposition"
        description="Holds each subsystem's inputs, and steers by linear representations of its optimum."
        class="org.echelon.methods.linear.internal.LinearDecomposition"/>
  </extension>
</plugin>
