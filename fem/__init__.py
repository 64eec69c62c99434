"""Plane-stress mechanics on any mesh. Strains and stresses are ordered xx, yy, xy, with engineering shear."""
