<?xml version="1.0" encoding="UTF-8"?>
<!-- Generates the metamodel's Java code into the calling bundle's target folder, if it is stale. -->
<project name="emf" default="generate">
  <dirname property="here" file="${ant.file.emf}"/>
  <property name="sources" location="target/generated-sources/emf"/>
  <property name="stamp" location="target/generated-sources/emf.stamp"/>

  <uptodate property="current" targetfile="${stamp}">
    <srcfiles dir="." includes="model/** pom.xml"/>
    <srcfiles dir="${here}"/>
  </uptodate>

  <target name="generate" unless="current">
    <delete dir="${sources}/.."/>
    <mkdir dir="${sources}"/>
    <java sourcefile="${here}/GenerateModel.java" classpathref="maven.plugin.classpath"
        jvm="${java.home}/bin/java" fork="true" failonerror="true" logError="true">
      <jvmarg value="-XX:TieredStopAtLevel=1"/>
      <jvmarg value="-Dfile.encoding=UTF-8"/>
      <arg file="model/echelon.genmodel"/>
      <arg file="${sources}"/>
    </java>
    <touch file="${stamp}"/>
  </target>
</project>
