"""Beam theory and published shear models: plain functions of numbers."""
