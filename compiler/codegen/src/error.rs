//! The one type of error.

use std::fmt::{self, Display};

/// Why no code could be made, linked or loaded, as a message for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    is_internal: bool,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error { message: message.into(), is_internal: false }
    }

    pub(crate) fn internal(cause: impl Display) -> Error {
        Error { message: cause.to_string(), is_internal: true }
    }

    /// Whether the fault is the compiler's own.
    pub fn is_internal(&self) -> bool {
        self.is_internal
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<cranelift_module::ModuleError> for Error {
    fn from(error: cranelift_module::ModuleError) -> Error {
        match error {
            cranelift_module::ModuleError::Allocation { err } => {
                Error::new(format!("there is no memory for the program's code: {err}"))
            }
            _ => Error::internal(error),
        }
    }
}
