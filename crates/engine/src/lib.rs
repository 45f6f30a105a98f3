//! TeX's state, expander and executor.
