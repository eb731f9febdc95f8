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

  <artifactId>cmvbt-example-stores</artifactId>
  <name>cMVBT adapters for real stores</name>

  <properties>
    <left.out>**/others/**</left.out>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.cmvbt</groupId>
      <artifactId>cmvbt-kit</artifactId>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <version>2.5.252</version>
    </dependency>
  </dependencies>

  <!-- "package" leaves the adapters in target/classes, and the stores in target/lib. See docs/kit.md. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <excludes>
            <exclude>${left.out}</exclude>
          </excludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The stores and drivers that the default build does not download. -->
    <profile>
      <id>others</id>
      <properties>
        <left.out>nothing</left.out>
        <!-- Or osx, win64, linux64-musl. -->
        <rocksdb.platform>linux64</rocksdb.platform>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.rocksdb</groupId>
          <artifactId>rocksdbjni</artifactId>
          <version>11.8.1</version>
          <classifier>${rocksdb.platform}</classifier>
        </dependency>
        <dependency>
          <groupId>org.jetbrains.xodus</groupId>
          <artifactId>xodus-environment</artifactId>
          <version>2.0.1</version>
        </dependency>
        <dependency>
          <groupId>org.lmdbjava</groupId>
          <artifactId>lmdbjava</artifactId>
          <version>0.9.1</version>
        </dependency>
        <dependency>
          <groupId>org.postgresql</groupId>
          <artifactId>postgresql</artifactId>
          <version>42.7.13</version>
        </dependency>
        <dependency>
          <groupId>org.mariadb.jdbc</groupId>
          <artifactId>mariadb-java-client</artifactId>
          <version>3.5.11</version>
        </dependency>
        <dependency>
          <groupId>org.xerial</groupId>
          <artifactId>sqlite-jdbc</artifactId>
          <version>3.54.1.0</version>
        </dependency>
        <dependency>
          <groupId>org.duckdb</groupId>
          <artifactId>duckdb_jdbc</artifactId>
          <version>2.0.0.1</version>
        </dependency>
        <dependency>
          <groupId>org.hsqldb</groupId>
          <artifactId>hsqldb</artifactId>
          <version>2.7.4</version>
        </dependency>
        <dependency>
          <groupId>org.apache.derby</groupId>
          <artifactId>derbytools</artifactId>
          <version>10.16.1.1</version>
        </dependency>
        <dependency>
          <groupId>org.apache.derby</groupId>
          <artifactId>derby</artifactId>
          <version>10.16.1.1</version>
        </dependency>
        <dependency>
          <groupId>com.sleepycat</groupId>
          <artifactId>je</artifactId>
          <version>18.3.12</version>
        </dependency>
        <dependency>
          <groupId>org.iq80.leveldb</groupId>
          <artifactId>leveldb</artifactId>
          <version>0.12</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
