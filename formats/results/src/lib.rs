//! Values, curves and diagnostics, and their renderers.
