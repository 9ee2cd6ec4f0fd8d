<?xml version="1.0" encoding="UTF-8"?>
<xml>
  <Basis type="THBSplineBasis2">
    <Basis type="TensorBSplineBasis2">
      <Basis type="BSplineBasis" index="0"><KnotVector degree="1">0 0 1 2 2</KnotVector></Basis>
      <Basis type="BSplineBasis" index="1"><KnotVector degree="1">0 0 1 2 2</KnotVector></Basis>
    </Basis>
    <box level="1">0 0 2 2</box>
  </Basis>
</xml>
