//! The one type of error.

use std::fmt::{self, Display};

/// Why no code could be made, linked or loaded, as a message for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error(message.into())
    }

    pub(crate) fn internal(cause: impl Display) -> Error {
        Error(format!("internal error in code generation: {cause}\nPlease report this, with the program."))
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

impl From<cranelift_module::ModuleError> for Error {
    fn from(error: cranelift_module::ModuleError) -> Error {
        Error::internal(error)
    }
}
