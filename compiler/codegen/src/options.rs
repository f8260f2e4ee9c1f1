//! What to generate code for.

use crate::Error;
use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use lhc_runtime::abi::PROBE_INTERVAL;
use std::fmt;
use std::str::FromStr;
use target_lexicon::{Aarch64Architecture, Architecture, Environment, OperatingSystem, Triple};

/// Linux with the GNU C library, on one of two processors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    X86_64,
    Aarch64,
}

impl Target {
    pub fn host() -> Target {
        if cfg!(target_arch = "aarch64") { Target::Aarch64 } else { Target::X86_64 }
    }

    pub fn triple(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64-unknown-linux-gnu",
            Target::Aarch64 => "aarch64-unknown-linux-gnu",
        }
    }
}

impl Default for Target {
    fn default() -> Target {
        Target::host()
    }
}

impl fmt::Display for Target {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.triple())
    }
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(text: &str) -> Result<Target, Error> {
        let is_gnu_linux = |triple: &Triple| {
            triple.operating_system == OperatingSystem::Linux && triple.environment == Environment::Gnu
        };
        match Triple::from_str(text).ok().filter(is_gnu_linux).map(|triple| triple.architecture) {
            Some(Architecture::X86_64) => Ok(Target::X86_64),
            Some(Architecture::Aarch64(Aarch64Architecture::Aarch64)) => Ok(Target::Aarch64),
            _ => Err(Error::new(format!("the targets are {} and {}", Target::X86_64, Target::Aarch64))),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub target: Target,
    /// Count thunks, and check that no single-entry one is entered twice. A session ignores it.
    pub instrument: bool,
    /// Run Cranelift's verifier.
    pub verify: bool,
}

impl Options {
    /// The baseline of the target, so that executables run on any such machine.
    pub(crate) fn isa(&self) -> Result<OwnedTargetIsa, Error> {
        let mut flags = settings::builder();
        for (name, value) in [
            ("opt_level", "none"),
            ("enable_pinned_reg", "true"),
            ("preserve_frame_pointers", "true"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
            ("probestack_size_log2", &PROBE_INTERVAL.ilog2().to_string()),
            ("is_pic", "false"),
            ("unwind_info", "false"),
            ("enable_verifier", if self.verify { "true" } else { "false" }),
        ] {
            flags.set(name, value).map_err(Error::internal)?;
        }
        let builder = isa::lookup_by_name(self.target.triple()).map_err(Error::internal)?;
        builder.finish(settings::Flags::new(flags)).map_err(Error::internal)
    }
}
