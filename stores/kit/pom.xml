<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cmvbt</groupId>
    <artifactId>cmvbt-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cmvbt-kit</artifactId>
  <name>cMVBT test kit for stores</name>
  <description>JUnit 5 tests for any key-value store that has snapshots or transactions</description>

  <dependencies>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-jepsen</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-model</artifactId>
    </dependency>
    <!-- The parent has it for tests only, and the JUnit base is main code. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>org.cmvbt.kit</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <!-- Compares the public packages with those of the last release. Each break that it accepts is in the changelog. -->
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.27.0</version>
        <configuration>
          <newVersions>
            <configurationFile><path>${maven.multiModuleProjectDirectory}/impl/target/cmvbt-${project.version}.jar</path></configurationFile>
            <configurationFile><path>${maven.multiModuleProjectDirectory}/model/target/cmvbt-model-${project.version}.jar</path></configurationFile>
            <configurationFile><path>${project.build.directory}/${project.build.finalName}.jar</path></configurationFile>
          </newVersions>
          <parameter>
            <onlyModified>true</onlyModified>
            <skipHtmlReport>true</skipHtmlReport>
            <excludes>
              <exclude>*.internal</exclude>
              <exclude>org.cmvbt.TreeStats#TreeStats(int,long,org.cmvbt.TreeStats$Reorganizations,org.cmvbt.TreeStats$Restarts,long,long,long,java.util.OptionalLong)</exclude>
            </excludes>
          </parameter>
        </configuration>
        <executions>
          <execution>
            <id>release</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>cmp</goal>
            </goals>
            <configuration>
              <oldVersion>
                <file><path>${project.basedir}/src/test/released/api-0.2.0.jar</path></file>
              </oldVersion>
            </configuration>
          </execution>
          <!-- A made-up release that today's code would break. ReleasedApiIT reads both reports. -->
          <execution>
            <id>canary</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>cmp</goal>
            </goals>
            <configuration>
              <oldVersion>
                <file><path>${project.basedir}/src/test/released/canary.jar</path></file>
              </oldVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
