"""Geometry, and the GIS formats. The libraries are imported when first needed, since they are large."""
