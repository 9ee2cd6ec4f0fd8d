<?xml version="1.0" encoding="UTF-8"?>
<!-- Biquadratic hierarchical B-splines on a 4 by 4 grid, refined twice towards the origin. -->
<xml>
  <Basis type="THBSplineBasis2">
    <Basis type="TensorBSplineBasis2">
      <Basis type="BSplineBasis" index="0">
        <KnotVector degree="2">0 0 0 1 2 3 4 4 4</KnotVector>
      </Basis>
      <Basis type="BSplineBasis" index="1">
        <KnotVector degree="2">0 0 0 1 2 3 4 4 4</KnotVector>
      </Basis>
    </Basis>
    <box level="1">0 0 4 4</box>
    <box level="2">0 0 4 4</box>
  </Basis>
</xml>
