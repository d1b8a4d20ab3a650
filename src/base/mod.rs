//! What every layer needs: errors, text, files and cancellation.

pub(crate) mod clock;
pub(crate) mod digits;
pub(crate) mod error;
pub(crate) mod files;
pub(crate) mod memory;
pub(crate) mod stop;
pub mod tables;
pub(crate) mod template;
pub(crate) mod text;
pub(crate) mod units;
pub(crate) mod wording;
pub(crate) mod words;
pub(crate) mod yaml;
