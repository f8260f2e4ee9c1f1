//! Tokens.

use crate::ast::{Inline, Overlap};
use crate::symbol::Symbol;
use lhc_core::source::Span;
use std::fmt;

/// A name, perhaps qualified.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    pub qualifier: Option<Symbol>,
    pub text: Symbol,
}

macro_rules! kinds {
    ($($variant:ident $text:literal $(| $other:literal)?,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            Var(Word),
            Con(Word),
            /// A symbolic name, of a variable or a constructor.
            Operator(Word),
            /// An index into the table of literals.
            Literal(u32),
            InlinePragma(Inline, Symbol),
            OverlapPragma(Overlap),
            SourcePragma,
            /// The next token starts a line at the indentation of the current block.
            NextItem,
            /// The next token is indented less than the current block.
            BlockEnd,
            End,
            $($variant,)*
        }

        impl Kind {
            /// The reserved word or punctuation that is spelt `text`.
            pub fn reserved(text: &str) -> Option<Kind> {
                match text {
                    $($text $(| $other)? => Some(Kind::$variant),)*
                    _ => None,
                }
            }
        }

        impl fmt::Display for Kind {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Kind::Var(word) | Kind::Con(word) | Kind::Operator(word) => match word.qualifier {
                        Some(qualifier) => write!(out, "`{qualifier}.{}`", word.text),
                        None => write!(out, "`{}`", word.text),
                    },
                    Kind::Literal(_) => out.write_str("a literal"),
                    Kind::InlinePragma(..) | Kind::OverlapPragma(_) | Kind::SourcePragma => out.write_str("a pragma"),
                    Kind::NextItem => out.write_str("the start of a new item"),
                    Kind::BlockEnd => out.write_str("the end of the block"),
                    Kind::End => out.write_str("the end of the input"),
                    $(Kind::$variant => write!(out, "`{}`", $text),)*
                }
            }
        }
    };
}

kinds! {
    Case "case", Class "class", Data "data", Default "default", Deriving "deriving", Do "do", Else "else",
    If "if", Import "import", In "in", Infix "infix", Infixl "infixl", Infixr "infixr", Instance "instance",
    Let "let", Module "module", Newtype "newtype", Of "of", Then "then", Type "type", Where "where",
    Underscore "_", DotDot "..", HasType "::" | "∷", Equals "=", Backslash "\\", Bar "|", From "<-" | "←",
    Arrow "->" | "→", At "@", Implies "=>" | "⇒",
    Open "(", Close ")", OpenUnboxed "(#", CloseUnboxed "#)", OpenBracket "[", CloseBracket "]",
    OpenBrace "{", CloseBrace "}", Comma ",", Semicolon ";", Backquote "`", Tick "'",
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// From 1, with tab stops every eight columns. The end of the input has 0.
    pub column: u32,
    pub starts_line: bool,
    /// Set apart from what precedes and touching what follows, as the `!` in `f !x`.
    pub is_prefix: bool,
}
