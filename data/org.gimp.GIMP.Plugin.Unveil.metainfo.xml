<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Unveil</id>
  <extends>org.gimp.GIMP</extends>
  <name>Unveil</name>
  <summary>Remove haze, fog and mist from pictures</summary>
  <description>
    <p>
      Unveil estimates how much haze lies in front of each part of a photo and lifts it, giving
      back contrast and color. It also clears the veil of age from scans of artwork.
    </p>
    <ul>
      <li>An automatic method, and five published ones</li>
      <li>A live preview, presets and a non-destructive filter</li>
      <li>Whole folders, animation frames and video</li>
    </ul>
  </description>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <developer id="org.gimp.plugin.unveil">
    <name>Unveil contributors</name>
  </developer>
  <!-- AppStream demands a home page. Unveil has none of its own, so this is its host's. -->
  <url type="homepage">https://www.gimp.org/</url>
  <translation type="gettext">unveil</translation>
  <keywords>
    <keyword>dehaze</keyword>
    <keyword>haze</keyword>
    <keyword>fog</keyword>
  </keywords>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.0.0" date="2026-12-21"/>
  </releases>
</component>
