<?xml version="1.0" encoding="UTF-8"?>
<xml>
  <Basis type="THBSplineBasis3">
    <Basis type="TensorBSplineBasis3">
      <Basis type="BSplineBasis" index="0"><KnotVector degree="1">0 0 1 2 2</KnotVector></Basis>
      <Basis type="BSplineBasis" index="1"><KnotVector degree="1">0 0 1 2 2</KnotVector></Basis>
      <Basis type="BSplineBasis" index="2"><KnotVector degree="1">0 0 1 2 3 3</KnotVector></Basis>
    </Basis>
    <box level="1">0 2 0 2 4 2</box>
  </Basis>
</xml>
