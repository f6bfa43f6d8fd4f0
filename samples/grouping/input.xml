<?xml version="1.0" encoding="UTF-8"?>
<sales>
  <sale region="South" date="2026-01-05" amount="120.10"/>
  <sale region="North" date="2026-01-09" amount="80.20"/>
  <sale region="South" date="2026-02-11" amount="1045.00"/>
  <sale region="North" date="2026-01-21" amount="19.80"/>
  <sale region="South" date="2026-01-30" amount="0.20"/>
</sales>
