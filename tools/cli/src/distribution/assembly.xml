<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>distribution</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>${project.basedir}/../../cmvbt</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/cmvbt.jar</source>
    </file>
    <file>
      <source>${project.basedir}/src/distribution/README.md</source>
    </file>
  </files>

  <fileSets>
    <!-- Beside the jar that loads it, but not on the class path. -->
    <fileSet>
      <directory>${project.basedir}/../../tla/target/solver</directory>
      <outputDirectory>lib/solver</outputDirectory>
      <includes>
        <include>*.jar</include>
      </includes>
    </fileSet>
    <!-- As Manual.java gathers it. The help names these pages and their sample files. -->
    <fileSet>
      <directory>${project.build.directory}/manual</directory>
      <outputDirectory/>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/src/distribution/licenses</directory>
      <outputDirectory>licenses</outputDirectory>
    </fileSet>
  </fileSets>

  <!-- Where the manifest of cmvbt.jar looks for them. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <!-- The model brings it for its JUnit base, which no command uses. -->
      <excludes>
        <exclude>org.junit.*:*</exclude>
        <exclude>org.opentest4j:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
