<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- Lets `mvn verify` be typed at the top. The build is in lib/pom.xml. -->
  <groupId>io.github.projlcp</groupId>
  <artifactId>projlcp-root</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>lib</module>
  </modules>

  <properties>
    <lint>-Xlint:all,-processing,-classfile</lint>
    <lint.strict>false</lint.strict>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>2.46.1</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- Warnings are errors wherever javac's note about the vector module can be turned off. -->
    <profile>
      <id>strict</id>
      <activation>
        <jdk>[22,)</jdk>
      </activation>
      <properties>
        <lint>-Xlint:all,-processing,-classfile,-incubating</lint>
        <lint.strict>true</lint.strict>
      </properties>
    </profile>
  </profiles>
</project>
