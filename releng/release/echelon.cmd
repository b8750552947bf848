@echo off
rem Runs Echelon. It needs Java 17 or newer, and writes nothing into this folder.
setlocal
set "root=%~dp0"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
if "%~1"=="" goto workbench
if "%~1"=="open" goto workbench
"%java%" "@%root%launcher\cli.options" "@%root%launcher\cluster.options" %ECHELON_JAVA_OPTIONS% -cp "%root%lib\*" org.echelon.cli.Main %*
exit /b %errorlevel%

:workbench
set "files="
:next
shift
if "%~1"=="" goto start
set files=%files% "%~1"
goto next

:start
set /p build=<"%root%launcher\build"
for %%j in ("%root%product\plugins\org.eclipse.equinox.launcher_*.jar") do set "equinox=%%~fj"
"%java%" "@%root%launcher\workbench.options" "@%root%launcher\cluster.options" "-Dechelon.root=%root%." %ECHELON_JAVA_OPTIONS% -jar "%equinox%" -configuration "%LOCALAPPDATA%\Echelon\%build%" -data "%APPDATA%\Echelon" --open %files%
