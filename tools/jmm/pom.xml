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

  <artifactId>cmvbt-jmm</artifactId>
  <name>cMVBT memory-model checker</name>

  <dependencies>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-scenarios</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>9.9.1</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <version>9.9.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>${jvm.lean} ${jvm.shallow}</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
