<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.echelon</groupId>
    <artifactId>echelon</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>org.echelon.cluster</artifactId>
  <packaging>eclipse-plugin</packaging>

  <properties>
    <ignite.version>2.18.0</ignite.version>
  </properties>

  <build>
    <plugins>
      <!-- Ignite's jars are no bundles, and share packages, so this bundle holds them. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <id>fetch-ignite</id>
            <phase>validate</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <outputDirectory>lib</outputDirectory>
              <stripVersion>true</stripVersion>
              <artifactItems>
                <artifactItem><groupId>org.jetbrains</groupId><artifactId>annotations</artifactId><version>16.0.3</version></artifactItem>
                <artifactItem><groupId>javax.cache</groupId><artifactId>cache-api</artifactId><version>1.0.0</version></artifactItem>
                <artifactItem><groupId>org.apache.ignite</groupId><artifactId>ignite-binary-api</artifactId><version>${ignite.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.ignite</groupId><artifactId>ignite-binary-impl</artifactId><version>${ignite.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.ignite</groupId><artifactId>ignite-commons</artifactId><version>${ignite.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.ignite</groupId><artifactId>ignite-core</artifactId><version>${ignite.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.ignite</groupId><artifactId>ignite-grid-unsafe</artifactId><version>${ignite.version}</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
