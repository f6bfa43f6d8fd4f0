<?xml version="1.0" encoding="UTF-8"?>
<catalogue>
  <book category="F"><title>Middlemarch</title><author>George Eliot</author><price>8.99</price></book>
  <book category="S"><title>On the Origin of Species</title><author>Charles Darwin</author><price>12.5</price></book>
  <book category="H"><title>The Histories</title><author>Herodotus</author><price>10</price></book>
  <book category="F"><title>Les Misérables</title><author>Victor Hugo</author><price>14.25</price></book>
  <book><title>Mrs Beeton's Cakes &amp; Bakes</title><author>Isabella Beeton</author><price>6</price></book>
</catalogue>
