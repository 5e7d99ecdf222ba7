"""Which designs a change of the catalogue or of the software touches, and the notices that say so."""
