//! Section, beam and solid solvers, and models of machining, wear and drives.
