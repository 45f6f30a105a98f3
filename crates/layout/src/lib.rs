//! Nodes, packing, hyphenation, line and page breaking, alignment and math.
