"""Meshes: made with Gmsh, held as arrays, and searched for points."""
