<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.recourse</groupId>
    <artifactId>recourse-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>recourse-policy-reduction</artifactId>
  <description>Ways to choose representative scenarios</description>

  <dependencies>
    <dependency>
      <groupId>org.recourse</groupId>
      <artifactId>recourse-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
