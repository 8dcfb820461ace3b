<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.locus</groupId>
    <artifactId>locus</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>engine-spark</artifactId>
  <description>Studies on Spark: one for each group of a DataFrame, or one median of all its rows.</description>

  <properties>
    <module.name>dev.locus.spark</module.name>
    <spark.home>${project.build.directory}/spark</spark.home>
    <shipped>discrete-location,linf-center,mesh-2median</shipped>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.locus</groupId>
      <artifactId>engine-io</artifactId>
      <exclusions>
        <!-- Spark reads the files, and nothing here draws a map. -->
        <exclusion>
          <groupId>org.locationtech.proj4j</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.webjars.npm</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.locus</groupId>
      <artifactId>large-maps</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <!-- These go inside whole, so that each keeps its own class loader and its libraries never meet Spark's. -->
    <dependency>
      <groupId>dev.locus</groupId>
      <artifactId>discrete-location</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.locus</groupId>
      <artifactId>linf-center</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.locus</groupId>
      <artifactId>mesh-2median</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.locus</groupId>
      <artifactId>engine-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.9.0</version>
        <executions>
          <execution>
            <id>plugins</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeArtifactIds>${shipped}</includeArtifactIds>
              <stripVersion>true</stripVersion>
              <outputDirectory>${project.build.outputDirectory}/dev/locus/spark/plugins</outputDirectory>
            </configuration>
          </execution>
          <!-- A Spark installation without locus, for the tests and the benchmark. -->
          <execution>
            <id>spark</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <excludeGroupIds>dev.locus,org.pf4j,com.google.inject,tools.jackson,info.picocli,org.junit,org.assertj</excludeGroupIds>
              <outputDirectory>${spark.home}/jars</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <shadedArtifactAttached>true</shadedArtifactAttached>
              <shadedClassifierName>job</shadedClassifierName>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <exclude>org.slf4j:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>**/module-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/extensions.idx</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.locus.spark.Submit</mainClass>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1 --add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED
            --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED</argLine>
          <classpathDependencyExcludes>
            <exclude>dev.locus:discrete-location</exclude>
            <exclude>dev.locus:linf-center</exclude>
            <exclude>dev.locus:mesh-2median</exclude>
          </classpathDependencyExcludes>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
          <systemPropertyVariables>
            <log4j2.configurationFile>classpath:local.log4j2.properties</log4j2.configurationFile>
            <locus.spark>${spark.home}</locus.spark>
            <locus.job>${project.build.directory}/${project.build.finalName}-job.jar</locus.job>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
