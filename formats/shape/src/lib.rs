//! Solids, meshes and outlines, with their axis and exact sections.
