//! A TeX installation, searched by kpathsea's rules without its programs.
//!
//! | Module | Job |
//! |---|---|
//! | `locate` | asks `kpsewhich` where the configuration is, and remembers the answer |
//! | `variables` | the environment and the `texmf.cnf` files, and `$VAR` |
//! | `path` | the syntax of a search path: braces, `~`, `!!`, `//` and empty elements |
//! | `index` | an `ls-R` file as a hash table that is used where it is mapped |
//! | `listing` | the files of a tree that has no `ls-R` |
//! | `installation` | the search itself |
//! | `vendored` | a small installation that travels with a document |
//! | `cache` | the folder that keeps what derives from an installation |

mod cache;
mod index;
mod installation;
mod listing;
mod locate;
mod path;
mod variables;
pub mod vendored;

pub use cache::{Cache, Entry, file_stamp};
pub use installation::{FONT_ALIASES, Installation, candidates};
pub use locate::NoInstallation;
pub use path::UserPath;
pub use variables::Environment;
