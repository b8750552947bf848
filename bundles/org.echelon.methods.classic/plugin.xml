<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.echelon.core.methods">
    <method id="auto" name="Automatic choice"
        description="Chooses a method from the model's size and the cost of its derivatives, says which and why, and tries others if it fails."
        class="org.echelon.methods.classic.internal.Auto"/>
    <method id="all-in-one" name="All in one"
        description="Solves the undecomposed problem with the root's optimizer."
        class="org.echelon.methods.classic.internal.AllInOne"/>
    <method id="lagrangian-feasible" name="Wismer's Lagrangian feasible method"
        description="Holds the interconnection variables, and moves them down the gradient that the subproblems' multipliers give."
        class="org.echelon.methods.classic.internal.coordination.LagrangianFeasible"/>
    <method id="lagrangian-dual" name="Wismer's Lagrangian dual method"
        description="Gives each reader a copy of a variable, and prices it against its owner's."
        class="org.echelon.methods.classic.internal.coordination.CutLinks$ToOwner"/>
    <method id="lagrangian-relaxation" name="Wismer's relaxation method"
        description="Holds and prices the interconnections at once, and updates both from the conditions of optimality."
        class="org.echelon.methods.classic.internal.coordination.LagrangianRelaxation"/>
    <method id="model-coordination" name="Kirsch's model coordination"
        description="Holds the system's variables, and minimizes the sum of the subproblems' optima."
        class="org.echelon.methods.classic.internal.coordination.ModelCoordination"/>
    <method id="goal-coordination" name="Kirsch's goal coordination"
        description="Cuts every link, and prices the balance between neighbouring copies."
        class="org.echelon.methods.classic.internal.coordination.CutLinks$InChain"/>
    <method id="dual-decomposition" name="Lasdon's dual decomposition"
        description="Prices the constraints that sum a share from each subsystem."
        class="org.echelon.methods.classic.internal.coordination.DualDecomposition"/>
    <method id="two-stage" name="Johnson's two-stage method"
        description="Inserts the modular component's optimum into the system component."
        class="org.echelon.methods.classic.internal.coordination.Johnson$TwoStage"/>
    <method id="multistage" name="Johnson's multistage method"
        description="Optimizes the modular components in sequence, each given those before it."
        class="org.echelon.methods.classic.internal.coordination.Johnson$Multistage"/>
    <method id="monotonicity" name="Azarm and Li's monotonicity-based decomposition"
        description="Eliminates variables through the constraints that monotonicity shows to be active."
        class="org.echelon.methods.classic.internal.monotonicity.MonotonicityMethod"/>
  </extension>
</plugin>
