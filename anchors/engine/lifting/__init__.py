"""Lifting anchors, to VDI/BV-BS 6205 as the makers' manuals give it."""
