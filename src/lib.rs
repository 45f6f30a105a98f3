//! Turns a TeX or LaTeX document into a tagged PDF.
