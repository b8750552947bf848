<?xml version="1.0" encoding="UTF-8"?>
<!-- The parent of everything that has a user interface: only its children can see SWT. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.echelon</groupId>
    <artifactId>echelon</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>workbench-parent</artifactId>
  <packaging>pom</packaging>

  <!-- GEF's POMs would put the platform of 2007 on the tests' class path. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.eclipse</groupId>
        <artifactId>gef</artifactId>
        <version>3.2.100-v20070620</version>
        <exclusions>
          <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
        </exclusions>
      </dependency>
      <dependency>
        <groupId>org.eclipse</groupId>
        <artifactId>draw2d</artifactId>
        <version>3.2.100-v20070529</version>
        <exclusions>
          <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
        </exclusions>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <target combine.children="append">
            <uri>${echelon.platform}/workbench.target</uri>
          </target>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Runs the classes named *IT inside the product. They need a display. -->
    <profile>
      <id>ui-tests</id>
      <activation>
        <file>
          <exists>test/org</exists>
        </file>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.eclipse.tycho</groupId>
            <artifactId>target-platform-configuration</artifactId>
            <configuration>
              <target combine.children="append">
                <uri>${echelon.platform}/ui-tests.target</uri>
              </target>
            </configuration>
          </plugin>
          <plugin>
            <groupId>org.eclipse.tycho</groupId>
            <artifactId>tycho-surefire-plugin</artifactId>
            <version>${tycho.version}</version>
            <executions>
              <execution>
                <id>run-ui-tests</id>
                <goals>
                  <goal>plugin-test</goal>
                  <goal>verify</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <includes>
                <include>${echelon.tests}IT.class</include>
              </includes>
              <failIfNoTests>false</failIfNoTests>
              <useUIHarness>true</useUIHarness>
              <product>org.echelon.ui.workbench.product</product>
              <application>org.echelon.ui.workbench.application</application>
              <forkedProcessTimeoutInSeconds>600</forkedProcessTimeoutInSeconds>
              <systemProperties>
                <echelon.root>${echelon.root}</echelon.root>
              </systemProperties>
              <!-- The workbench feature's unstated needs; the feature itself is built after its bundles. -->
              <dependencies>
                <dependency><type>eclipse-plugin</type><artifactId>org.apache.batik.constants</artifactId></dependency>
                <dependency><type>eclipse-plugin</type><artifactId>org.apache.batik.i18n</artifactId></dependency>
                <dependency><type>eclipse-plugin</type><artifactId>org.apache.batik.util</artifactId></dependency>
                <dependency><type>eclipse-plugin</type><artifactId>org.apache.felix.scr</artifactId></dependency>
                <dependency><type>eclipse-plugin</type><artifactId>org.echelon.gef.compat</artifactId></dependency>
                <dependency><type>eclipse-plugin</type><artifactId>org.eclipse.equinox.event</artifactId></dependency>
                <dependency><type>eclipse-plugin</type><artifactId>org.eclipse.swt.gtk.linux.x86_64</artifactId></dependency>
                <dependency><type>eclipse-plugin</type><artifactId>org.eclipse.swt.svg</artifactId></dependency>
                <dependency><type>eclipse-plugin</type><artifactId>org.eclipse.ui.themes</artifactId></dependency>
                <dependency><type>eclipse-plugin</type><artifactId>wrapped.xml-apis-ext</artifactId></dependency>
                <dependency><type>eclipse-plugin</type><artifactId>wrapped.xmlgraphics-commons</artifactId></dependency>
              </dependencies>
              <bundleStartLevel>
                <bundle><id>org.apache.felix.scr</id><level>2</level><autoStart>true</autoStart></bundle>
                <bundle><id>org.eclipse.equinox.event</id><level>2</level><autoStart>true</autoStart></bundle>
              </bundleStartLevel>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
