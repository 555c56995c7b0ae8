//! A linter and language server for the stiffness of shafts and the accuracy of their machining.

fn main() {}
