//! Bibliography databases and citation styles.
