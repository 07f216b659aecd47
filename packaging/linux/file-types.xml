<?xml version="1.0" encoding="UTF-8"?>
<!-- Diagrams and sheets end in .json and .toml, which are left to their usual programs. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-jflap">
    <comment>JFLAP automaton</comment>
    <sub-class-of type="application/xml"/>
    <icon name="nerode"/>
    <glob pattern="*.jff"/>
    <glob pattern="*.jflap"/>
  </mime-type>
</mime-info>
