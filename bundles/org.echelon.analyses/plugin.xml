<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.echelon.core.analyses">
    <analysis id="runs" name="Program" class="org.echelon.analyses.internal.Programs"
        description="The text is a command. It gets its inputs as JSON, or in a file made from a template."/>
    <analysis id="interpolates" name="Table" class="org.echelon.analyses.internal.Tables"
        description="The text names a CSV file, with a column for each input and output."/>
    <analysis id="asks" name="Person" class="org.echelon.analyses.internal.People"
        description="The text is a question, which the run puts to you."/>
  </extension>
</plugin>
