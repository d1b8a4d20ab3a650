//! formula_files
