//! The tree of tags, its roles and attributes.
