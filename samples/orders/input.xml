<?xml version="1.0" encoding="UTF-8"?>
<orders>
  <order id="1001" date="2026-01-12">
    <customer>Müller &amp; Söhne</customer>
    <line sku="A-1" quantity="2" price="19.90"/>
    <line sku="B-7" quantity="1" price="5.00"/>
  </order>
  <order id="1002" date="2026-01-13">
    <customer>The "Blue Door", Leeds</customer>
    <line sku="C-3" quantity="12" price="0.45"/>
  </order>
</orders>
