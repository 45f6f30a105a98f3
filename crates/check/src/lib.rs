//! Recorded layouts, their comparison and its reports.
