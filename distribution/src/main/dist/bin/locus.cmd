@echo off
rem Starts locus with the Java in JAVA_HOME or on the PATH. LOCUS_OPTS passes options to the JVM.
setlocal
set "LOCUS_JAVA=java"
if defined JAVA_HOME set "LOCUS_JAVA=%JAVA_HOME%\bin\java"
"%LOCUS_JAVA%" -XX:MaxRAMPercentage=70 -Dguice_bytecode_gen_option=DISABLED %LOCUS_OPTS% "-Dlocus.home=%~dp0.." -jar "%~dp0..\lib\locus.jar" %*
exit /b %ERRORLEVEL%
