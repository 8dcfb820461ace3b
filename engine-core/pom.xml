<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.locus</groupId>
    <artifactId>locus</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>engine-core</artifactId>
  <description>The engine: plugin loading, wiring, routing and limits.</description>

  <properties>
    <module.name>dev.locus.core</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.locus</groupId>
      <artifactId>engine-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pf4j</groupId>
      <artifactId>pf4j</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <!-- Named here so that hosts get this version too: Guice's own choice warns on JDK 24 and later. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.locus</groupId>
      <artifactId>engine-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
