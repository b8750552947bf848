<?xml version="1.0" encoding="UTF-8"?>
<extensions>
  <!-- Finds the bundles and features, so that most need no pom.xml. -->
  <extension>
    <groupId>org.eclipse.tycho</groupId>
    <artifactId>tycho-build</artifactId>
    <version>${tycho.version}</version>
  </extension>
</extensions>
