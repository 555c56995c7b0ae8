//! The study language: its table, its units and its parser.
