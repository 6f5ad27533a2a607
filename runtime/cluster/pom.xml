<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.recourse</groupId>
    <artifactId>recourse-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>recourse-cluster</artifactId>
  <description>Solving across processes on a clustered Vert.x event bus</description>

  <dependencies>
    <dependency>
      <groupId>org.recourse</groupId>
      <artifactId>recourse-commands</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.vertx</groupId>
      <artifactId>vertx-hazelcast</artifactId>
      <version>5.2.3</version>
      <scope>provided</scope>
    </dependency>
    <!-- Newer than the one that Vert.x names, which has no filter for compact serialization. -->
    <dependency>
      <groupId>com.hazelcast</groupId>
      <artifactId>hazelcast</artifactId>
      <version>5.7.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <version>8.0.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- The libraries' classes carry annotations from tools that they do not ship. -->
          <compilerArgs combine.children="append">
            <arg>-Xlint:-classfile</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <!-- The libraries are embedded whole. They are added after bnd has run, which would spend long reading them. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/lib</outputDirectory>
              <includeGroupIds>io.vertx,io.netty,com.hazelcast,com.fasterxml.jackson.core</includeGroupIds>
              <overWriteReleases>true</overWriteReleases>
              <stripVersion>true</stripVersion>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <compress>false</compress>
            <manifestEntries>
              <Bundle-ClassPath>.,lib/hazelcast.jar,lib/jackson-core.jar,lib/netty-buffer.jar,lib/netty-codec-base.jar,lib/netty-codec-classes-quic.jar,lib/netty-codec-compression.jar,lib/netty-codec-dns.jar,lib/netty-codec-http.jar,lib/netty-codec-http2.jar,lib/netty-codec-http3.jar,lib/netty-codec-socks.jar,lib/netty-common.jar,lib/netty-handler.jar,lib/netty-handler-proxy.jar,lib/netty-resolver.jar,lib/netty-resolver-dns.jar,lib/netty-tcnative-classes.jar,lib/netty-transport.jar,lib/netty-transport-native-unix-common.jar,lib/vertx-core.jar,lib/vertx-core-logging.jar,lib/vertx-hazelcast.jar</Bundle-ClassPath>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
