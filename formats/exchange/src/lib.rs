//! Readers for CAD exports and section data, and writers for FEA decks.
