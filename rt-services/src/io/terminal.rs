//! A terminal's echo and line editing.

use crate::error::Failure;
use nix::sys::termios::{LocalFlags, SetArg, SpecialCharacterIndices, Termios, tcgetattr, tcsetattr};
use std::fs::File;
use std::io;

#[derive(Clone, Copy)]
pub(crate) enum Feature {
    Echo,
    /// The terminal holds input back until the line is complete.
    LineEditing,
}

impl Feature {
    fn flag(self) -> LocalFlags {
        match self {
            Feature::Echo => LocalFlags::ECHO,
            Feature::LineEditing => LocalFlags::ICANON,
        }
    }

    /// False for anything but a terminal.
    pub fn is_on(self, file: &File) -> bool {
        tcgetattr(file).is_ok_and(|settings| settings.local_flags.contains(self.flag()))
    }
}

/// A terminal's settings from before the program changed them, if it has.
#[derive(Default)]
pub(crate) struct Saved(Option<Box<Termios>>);

impl Saved {
    /// Does nothing to anything but a terminal.
    pub fn set(&mut self, file: &File, feature: Feature, on: bool) -> Result<(), Failure> {
        let Ok(mut settings) = tcgetattr(file) else { return Ok(()) };
        self.0.get_or_insert_with(|| Box::new(settings.clone()));
        settings.local_flags.set(feature.flag(), on);
        settings.control_chars[SpecialCharacterIndices::VMIN as usize] = 1;
        settings.control_chars[SpecialCharacterIndices::VTIME as usize] = 0;
        Ok(tcsetattr(file, SetArg::TCSANOW, &settings).map_err(io::Error::from)?)
    }

    pub fn restore(&mut self, file: &File) {
        if let Some(settings) = self.0.take() {
            let _ = tcsetattr(file, SetArg::TCSANOW, &settings);
        }
    }
}
