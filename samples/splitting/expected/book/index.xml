<?xml version="1.0" encoding="UTF-8"?>
<index>
   <entry href="soil.xml" title="Soil"/>
   <entry href="seeds.xml" title="Seeds"/>
</index>
