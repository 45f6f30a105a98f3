//! The bundled formats and packages.
