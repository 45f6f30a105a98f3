//! Shipped pages, images and the structure tree to PDF.
