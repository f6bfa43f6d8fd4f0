<?xml version="1.0" encoding="UTF-8"?>
<book>
  <chapter id="soil"><title>Soil</title><para>Dig in autumn.</para></chapter>
  <chapter id="seeds"><title>Seeds</title><para>Sow in spring.</para></chapter>
</book>
