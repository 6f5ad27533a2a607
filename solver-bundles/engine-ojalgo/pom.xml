<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.recourse</groupId>
    <artifactId>recourse-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>recourse-engine-ojalgo</artifactId>
  <description>The ojAlgo library as an engine</description>

  <dependencies>
    <dependency>
      <groupId>org.recourse</groupId>
      <artifactId>recourse-engine-support</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>57.1.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
