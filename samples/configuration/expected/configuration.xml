<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <!-- Comments and layout survive the patch. -->
  <database host="db.example.org" port="5432" pool="20"/>
  <logging level="warning"/>
  <feature name="search"/>
</configuration>
