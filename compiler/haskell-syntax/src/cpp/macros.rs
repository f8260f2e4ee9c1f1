//! Macro definitions and their expansion.

use rustc_hash::FxHashMap;
use std::fmt;

/// The most text that the macros of one line may produce, counting every stage.
const MAX_EXPANSION: usize = 1 << 22;
const MAX_DEPTH: usize = 200;

struct Macro {
    params: Option<Vec<String>>,
    body: String,
}

#[derive(Default)]
pub struct Macros(FxHashMap<String, Macro>);

pub enum Fault {
    /// The arguments go on past the end of the text.
    OpenArguments,
    ArgumentCount(String, usize),
    TooLarge,
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fault::OpenArguments => write!(out, "the arguments of this macro never end"),
            Fault::ArgumentCount(name, count) => write!(out, "the macro `{name}` takes {count} argument(s)"),
            Fault::TooLarge => write!(out, "the macros on this line expand too far"),
        }
    }
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Splits off the identifier or number that `text` starts with, if any.
pub fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_word_part(c)).unwrap_or(text.len()))
}

/// The length of the string or character literal that `text` starts with, or else of its first
/// character. A string ends with its line at the latest.
pub fn quoted_length(text: &str) -> usize {
    match text.as_bytes() {
        [b'\'', b'\\', 0..0x80, b'\'', ..] => 4,
        [b'\'', 0..0x80, b'\'', ..] => 3,
        bytes @ [b'"', ..] => {
            let mut at = 1;
            while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'\n') {
                at += if byte == b'\\' && matches!(bytes.get(at + 1), Some(b'"' | b'\\')) { 2 } else { 1 };
                if byte == b'"' {
                    break;
                }
            }
            at
        }
        _ => text.chars().next().map_or(0, char::len_utf8),
    }
}

impl Macros {
    /// Takes what follows `#define`.
    pub fn define(&mut self, definition: &str) {
        let (name, rest) = split_word(definition);
        let (params, body) = match rest.strip_prefix('(').and_then(|rest| rest.split_once(')')) {
            Some((params, body)) => {
                let params = params.split(',').map(str::trim).filter(|param| !param.is_empty());
                (Some(params.map(String::from).collect()), body)
            }
            None => (None, rest),
        };
        self.0.insert(name.into(), Macro { params, body: body.trim().into() });
    }

    pub fn undefine(&mut self, name: &str) {
        self.0.remove(name);
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn expand(&self, text: &str) -> Result<String, Fault> {
        Expansion { macros: self, active: Vec::new(), produced: 0 }.expand(text, 0)
    }
}

struct Expansion<'a> {
    macros: &'a Macros,
    /// A macro is not expanded inside itself.
    active: Vec<&'a str>,
    produced: usize,
}

impl Expansion<'_> {
    fn expand(&mut self, mut text: &str, depth: usize) -> Result<String, Fault> {
        self.produced += text.len() + 1;
        if depth > MAX_DEPTH || (depth > 0 && self.produced > MAX_EXPANSION) {
            return Err(Fault::TooLarge);
        }
        let mut output = String::with_capacity(text.len());
        while !text.is_empty() {
            let (word, mut rest) = split_word(text);
            if let Some(rest) = text.strip_prefix("/**/") {
                text = rest;
                continue;
            } else if word.is_empty() {
                let (passed, rest) = text.split_at(quoted_length(text));
                output.push_str(passed);
                text = rest;
                continue;
            }
            let found = self.macros.0.get_key_value(word).filter(|(name, found)| {
                !self.active.contains(&name.as_str())
                    && (found.params.is_none() || rest.trim_start().starts_with('('))
            });
            if let Some((name, found)) = found {
                let params = found.params.as_deref().unwrap_or_default();
                let mut arguments = Vec::new();
                if found.params.is_some() {
                    for argument in split_arguments(&mut rest)? {
                        arguments.push(self.expand(argument.trim(), depth + 1)?);
                    }
                    if arguments.len() != params.len().max(1) {
                        return Err(Fault::ArgumentCount(name.clone(), params.len()));
                    }
                }
                self.active.push(name);
                output.push_str(&self.expand(&substitute(&found.body, params, &arguments), depth + 1)?);
                self.active.pop();
            } else {
                output.push_str(word);
            }
            text = rest;
        }
        Ok(output)
    }
}

/// Takes `(a, b)` off the front of `text`.
fn split_arguments<'t>(text: &mut &'t str) -> Result<Vec<&'t str>, Fault> {
    let inside = &text.trim_start()[1..];
    let (mut arguments, mut start, mut at, mut depth) = (Vec::new(), 0, 0, 0);
    while let Some(&byte) = inside.as_bytes().get(at) {
        match byte {
            b',' | b')' if depth == 0 => {
                arguments.push(&inside[start..at]);
                start = at + 1;
                if byte == b')' {
                    *text = &inside[start..];
                    return Ok(arguments);
                }
            }
            b'(' => depth += 1,
            b')' => depth -= 1,
            _ => {}
        }
        at += quoted_length(&inside[at..]);
    }
    Err(Fault::OpenArguments)
}

/// Replaces parameters everywhere: a traditional preprocessor does so inside strings too.
fn substitute(mut body: &str, params: &[String], arguments: &[String]) -> String {
    let mut output = String::with_capacity(body.len());
    while let Some(start) = body.find(is_word_part) {
        output.push_str(&body[..start]);
        let (word, rest) = split_word(&body[start..]);
        output
            .push_str(params.iter().position(|param| param == word).map_or(word, |index| &arguments[index]));
        body = rest;
    }
    (output + body).replace("/**/", "")
}
