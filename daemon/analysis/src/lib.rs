//! Evaluates a study: joins shapes and solvers, checks limits and finds advice.
