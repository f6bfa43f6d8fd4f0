<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <!-- Comments and layout survive the patch. -->
  <database host="localhost" port="5432" pool="2"/>
  <logging level="debug"/>
  <feature name="search"/>
  <feature name="fake-payments" only="development"/>
</configuration>
