<order id="1001" status="open" placed="2026-01-12" due="2026-02-11">
  <customer>Müller &amp; Söhne</customer>
  <line sku="A-1" quantity="2" price="19.90"/>
  <line sku="B-7" quantity="1" price="5.00"/>
  <total>44.80</total>
</order>
