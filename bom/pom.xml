<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this BOM must pin locus's own artifacts and none of a host's other libraries. -->
  <groupId>dev.locus</groupId>
  <artifactId>locus-bom</artifactId>
  <version>1.1.0</version>
  <packaging>pom</packaging>
  <description>The versions of the locus artifacts that belong together.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>engine-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>engine-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>engine-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>engine-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>tree-2median</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>mesh-2median</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>linf-center</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>tree-selection</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>tree-pmedian</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>large-maps</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>gis</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>osm</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.locus</groupId>
        <artifactId>discrete-location</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <!-- Named here so that "mvn spotless:apply" passes over this module. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
