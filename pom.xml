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
    <lint.plugin>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:OnlyNullMarked=true -Xep:AnnotateFormatMethod:OFF</lint.plugin>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>2.46.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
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

    <!-- The formatter and Error Prone use javac's internals, which change with each JDK, and a new
         javac has new warnings. The enforcer's rule in lib/pom.xml tells the user. -->
    <profile>
      <id>newer-jdk</id>
      <activation>
        <jdk>[26,)</jdk>
      </activation>
      <properties>
        <lint.plugin>-proc:none</lint.plugin>
        <lint.strict>false</lint.strict>
        <spotless.check.skip>true</spotless.check.skip>
      </properties>
    </profile>
  </profiles>
</project>
