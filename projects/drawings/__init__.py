"""Scale drawings. Geometry is given once, in millimetres with y up, and written as SVG or DXF."""
