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

#[derive(Clone, Debug)]
pub struct Options {
    pub level: Level,
    pub usage: UsageMode,
    pub fusion: bool,
    pub uve: bool,
    /// Whether passes record remarks, which takes time.
    pub explain: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options { level: Level::O2, usage: UsageMode::Poly, fusion: true, uve: true, explain: false }
    }
}
