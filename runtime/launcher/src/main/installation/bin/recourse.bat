@echo off
rem Runs Recourse from the installation that holds this script. JAVA_OPTS adds options for the JVM.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%JAVA%" (
  echo recourse: JAVA_HOME has no bin\java.exe. Set it to the folder of Java 17 or later, without quotes. 1>&2
  exit /b 2
)
if not defined JAVA_HOME where /q java || (
  echo recourse: no Java was found. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 2
)
rem The options of the compiler are explained in the script for Unix.
"%JAVA%" -XX:+IgnoreUnrecognizedVMOptions -XX:LoopUnrollLimit=28 -XX:FreqInlineSize=80 -XX:InlineSmallCode=1000 ^
  -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=100 -XX:Tier4CompileThreshold=200000 ^
  -XX:Tier4BackEdgeThreshold=10000000 -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Dsun.misc.unsafe.memory.access=allow ^
  %JAVA_OPTS% -jar "%~dp0..\lib\recourse-launcher.jar" %*
exit /b %ERRORLEVEL%
