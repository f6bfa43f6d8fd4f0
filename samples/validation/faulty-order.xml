<order id="1002" status="shiped" placed="2026-01-13" due="2026-02-12">
  <customer>The Blue Door</customer>
  <line sku="C-3" quantity="120" price="0.45"/>
  <total>5.40</total>
</order>
