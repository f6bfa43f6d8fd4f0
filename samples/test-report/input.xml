<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="basket">
    <testcase name="adds an item" time="0.012"/>
    <testcase name="applies a voucher" time="0.040">
      <failure message="expected 18.00, got 20.00"/>
    </testcase>
  </testsuite>
  <testsuite name="checkout">
    <testcase name="takes a card" time="1.250"/>
    <testcase name="takes a cheque" time="0"><skipped/></testcase>
  </testsuite>
</testsuites>
