<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.locus</groupId>
    <artifactId>locus</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>engine-api</artifactId>
  <description>Spaces, problems, results and the solver SPI.</description>

  <properties>
    <module.name>dev.locus.api</module.name>
  </properties>
</project>
