<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.echelon.core.methods">
    <method id="atc-qp" name="Target cascading with a quadratic penalty"
        description="Penalizes the gaps between copies, with weights that grow until they close."
        class="org.echelon.methods.atc.internal.Variant$QuadraticPenalty"/>
    <method id="atc-wum" name="Target cascading with the weighting update method"
        description="Finds the penalty weights that give each link an acceptable inconsistency."
        class="org.echelon.methods.atc.internal.Variant$WeightingUpdate"/>
    <method id="atc-ol" name="Target cascading with the ordinary Lagrangian"
        description="Prices the gaps between copies, and moves the prices by subgradient steps."
        class="org.echelon.methods.atc.internal.Variant$OrdinaryLagrangian"/>
    <method id="atc-al" name="Target cascading with an augmented Lagrangian"
        description="Prices and penalizes the gaps, and lets the copies settle before each change of price."
        class="org.echelon.methods.atc.internal.Variant$AugmentedLagrangian"/>
    <method id="atc-alad" name="Target cascading with alternating directions"
        description="Solves odd levels, then even levels, and prices the gaps between their copies."
        class="org.echelon.methods.atc.internal.Variant$AlternatingDirections"/>
    <method id="atc-dqa" name="Target cascading by diagonal quadratic approximation"
        description="Solves all elements at once, and lets the copies settle before each change of price."
        class="org.echelon.methods.atc.internal.Variant$DiagonalQuadratic"/>
    <method id="atc-tdqa" name="Target cascading by truncated diagonal quadratic approximation"
        description="Solves all elements at once, and changes the prices after each sweep."
        class="org.echelon.methods.atc.internal.Variant$TruncatedDiagonalQuadratic"/>
  </extension>
</plugin>
