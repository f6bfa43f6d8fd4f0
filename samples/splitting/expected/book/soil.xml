<?xml version="1.0" encoding="UTF-8"?>
<chapter id="soil">
   <title>Soil</title>
   <para>Dig in autumn.</para>
</chapter>
