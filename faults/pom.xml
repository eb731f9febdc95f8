<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cmvbt</groupId>
    <artifactId>cmvbt-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>cmvbt-faults</artifactId>
  <name>cMVBT fault catalogue</name>

  <dependencies>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-forks</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-tla</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- These two run on class paths of their own. They are named so that whoever builds this module builds them. -->
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-lincheck-tests</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-jcstress-tests</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Leaves what a patched tree is compiled against in target/lib. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>jspecify</includeArtifactIds>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
