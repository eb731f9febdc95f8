<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cmvbt</groupId>
    <artifactId>cmvbt-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>cmvbt-model</artifactId>
  <name>cMVBT oracle and checkers</name>
  <description>A sequential oracle, a fuzzer and JUnit 5 tests for any multiversion map</description>

  <dependencies>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-shared</artifactId>
    </dependency>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt</artifactId>
    </dependency>
    <!-- With its engine, so that cmvbt-model is the only test dependency that a project needs. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
      <version>1.6</version>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.owasp.encoder</groupId>
      <artifactId>encoder</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>org.cmvbt.model</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- For the test that builds the example project. -->
          <systemPropertyVariables>
            <cmvbt.version>${project.version}</cmvbt.version>
            <maven.home>${maven.home}</maven.home>
            <maven.repository>${settings.localRepository}</maven.repository>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Mutants of what judges the protocol: the oracle and the eight rules. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <configuration>
              <targetClasses>
                <param>org.cmvbt.model.SequentialMvbt*</param>
                <param>org.cmvbt.model.VersionedTree*</param>
                <param>org.cmvbt.model.OracleNode*</param>
                <param>org.cmvbt.model.Entry*</param>
                <param>org.cmvbt.model.internal.history.Judge</param>
                <param>org.cmvbt.model.internal.history.SortedHistory*</param>
                <param>org.cmvbt.model.internal.history.*Rule*</param>
                <param>org.cmvbt.model.internal.history.PrefixSums</param>
                <param>org.cmvbt.model.internal.history.RowDigest</param>
              </targetClasses>
              <excludedTestClasses combine.self="override"/>
              <targetTests>
                <param>org.cmvbt.model.SequentialMvbt*</param>
                <param>org.cmvbt.model.internal.history.Judge*</param>
              </targetTests>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
