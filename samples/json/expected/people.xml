<?xml version="1.0" encoding="UTF-8"?>
<people>
   <person name="Ada Lovelace" born="1815">
      <field>mathematics</field>
      <field>computing</field>
   </person>
   <person name="Émilie du Châtelet" born="1706">
      <field>physics</field>
   </person>
</people>
