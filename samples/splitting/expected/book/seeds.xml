<?xml version="1.0" encoding="UTF-8"?>
<chapter id="seeds">
   <title>Seeds</title>
   <para>Sow in spring.</para>
</chapter>
