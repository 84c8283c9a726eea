"""Deterioration models: how work and time change the PCI of a section."""
