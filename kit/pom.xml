<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cmvbt</groupId>
    <artifactId>cmvbt-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>cmvbt-kit</artifactId>
  <name>cMVBT test kit for stores</name>
  <description>JUnit 5 tests for any key-value store that has snapshots or transactions</description>

  <dependencies>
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
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- For ReleasedApiIT. As a test dependency, every build would download it. -->
          <additionalClasspathDependencies>
            <dependency>
              <groupId>com.github.siom79.japicmp</groupId>
              <artifactId>japicmp</artifactId>
              <version>0.27.0</version>
            </dependency>
          </additionalClasspathDependencies>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
