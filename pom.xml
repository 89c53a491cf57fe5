<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- Only here so that `mvn verify` works from the top. The build is in lib/pom.xml. -->
  <groupId>io.github.projlcp</groupId>
  <artifactId>projlcp-root</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>lib</module>
  </modules>

  <build>
    <pluginManagement>
      <plugins>
        <!-- Lets `mvn spotless:apply` be typed here. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>2.46.1</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
