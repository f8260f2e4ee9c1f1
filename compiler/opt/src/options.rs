//! What the user asks of the optimiser.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Only unreachable code is dropped.
    O0,
    /// Simplification, strictness and the final usage analysis.
    O1,
    #[default]
    O2,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum UsageMode {
    Off,
    Mono,
    #[default]
    Poly,
}

/// How far the usage analysis follows values into constructors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DataScheme {
    /// Whatever is stored is used many times.
    Many,
    /// A cell and its fields have one usage.
    Equal,
    /// Each field has its own usage, but is shared if its cell is. Stored functions are shared.
    Full,
    /// Each field is counted by itself, to any depth.
    #[default]
    Deep,
}

#[derive(Clone, Debug)]
pub struct Options {
    pub level: Level,
    pub usage: UsageMode,
    pub data_scheme: DataScheme,
    pub fusion: bool,
    pub uve: bool,
    /// Whether passes record remarks, which takes time.
    pub explain: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            level: Level::O2,
            usage: UsageMode::Poly,
            data_scheme: DataScheme::Deep,
            fusion: true,
            uve: true,
            explain: false,
        }
    }
}
