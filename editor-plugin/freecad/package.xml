<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Sagitta</name>
  <description>Checks a shaft's stiffness and machining accuracy whenever it is recomputed. It needs the sagitta program.</description>
  <version>0.1.0</version>
  <maintainer email="">The Sagitta project</maintainer>
  <license>MIT OR Apache-2.0</license>
  <freecadmin>0.20</freecadmin>
  <icon>sagitta_freecad/icon.svg</icon>
  <content>
    <workbench>
      <classname>SagittaWorkbench</classname>
      <subdirectory>./</subdirectory>
    </workbench>
  </content>
</package>
