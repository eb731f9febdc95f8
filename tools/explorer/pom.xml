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

  <artifactId>cmvbt-explorer</artifactId>
  <name>cMVBT explorer</name>

  <dependencies>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-model</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
      <version>2.5</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9.1</version>
    </dependency>
    <!-- Only for the build, which has it pack the faulty trees. -->
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-faults</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-support</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>faulty-trees</id>
            <phase>process-classes</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>org.cmvbt.faults.internal.Packer</mainClass>
              <classpathScope>compile</classpathScope>
              <cleanupDaemonThreads>false</cleanupDaemonThreads>
              <arguments>
                <argument>${project.basedir}/../..</argument>
                <argument>${project.build.outputDirectory}/org/cmvbt/explorer/internal/faulty/packed</argument>
                <!-- One for each fault in faults.yaml. -->
                <argument>commit-before-append</argument>
                <argument>sibling-unlatched</argument>
                <argument>stale-status</argument>
                <argument>last-commit-watermark</argument>
                <argument>backward-snapshot</argument>
                <argument>lagging-snapshot</argument>
                <argument>same-version-again</argument>
                <argument>late-pin</argument>
                <argument>unpinned-writer</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
