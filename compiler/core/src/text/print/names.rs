//! Distinct, well-formed names for a dump.

use crate::ir::Rep;
use crate::text::lexer::{is_keyword, is_name_part};
use crate::text::resolve::is_primitive;
use rustc_hash::{FxHashMap, FxHashSet};

/// The names given out in one scope.
#[derive(Default)]
pub struct Namespace {
    taken: FxHashSet<String>,
    /// The last number that was tried after each stem.
    numbers: FxHashMap<String, u32>,
}

impl Namespace {
    /// A name that is neither taken here nor in `outer`.
    pub fn claim(&mut self, stem: &str, mark: &str, outer: Option<&Namespace>) -> String {
        let mut name = format!("{stem}{mark}");
        while self.taken.contains(&name)
            || outer.is_some_and(|it| it.taken.contains(&name))
            || is_reserved(&name)
        {
            let number = self.numbers.entry(stem.to_owned()).or_default();
            *number += 1;
            name = format!("{stem}_{number}{mark}");
        }
        self.taken.insert(name.clone());
        name
    }
}

fn is_reserved(name: &str) -> bool {
    is_keyword(name) || is_primitive(name) || matches!(name, "void#" | "filler#" | "Word#" | "Double#")
}

pub fn mark(rep: Rep) -> &'static str {
    match rep {
        Rep::Lazy | Rep::Void => "",
        Rep::Value => "!",
        Rep::Word => "#",
        Rep::Double => "##",
    }
}

pub fn variable_stem(name: &str) -> String {
    let stem = spell(name);
    match stem.chars().next() {
        _ if stem.bytes().all(|byte| byte == b'_') => "v".into(),
        Some(first) if first == '_' || (first.is_alphabetic() && !first.is_uppercase()) => stem,
        _ => format!("_{stem}"),
    }
}

/// The stem of a constructor or type, and the `#` that it may keep.
pub fn constructor_stem(name: &str) -> (String, &'static str) {
    let stem = match name {
        "[]" => "Nil".into(),
        ":" => "Cons".into(),
        "()" => "Unit".into(),
        _ if name.starts_with("(,") => format!("Tuple{}", name.len() - 1),
        _ => spell(name),
    };
    let is_capital = stem.starts_with(char::is_uppercase);
    (if is_capital { stem } else { format!("Op_{stem}") }, if name.ends_with('#') { "#" } else { "" })
}

/// Replaces the symbols in `name` by words.
fn spell(name: &str) -> String {
    const SYMBOLS: &str = "+-*/<>=&|!$.:^%?@~\\#";
    const WORDS: [&str; SYMBOLS.len()] = [
        "plus",
        "minus",
        "times",
        "slash",
        "less",
        "greater",
        "equal",
        "and",
        "or",
        "bang",
        "dollar",
        "dot",
        "colon",
        "hat",
        "percent",
        "query",
        "at",
        "tilde",
        "backslash",
        "hash",
    ];
    let mut spelled = String::new();
    for c in name.trim_end_matches('#').chars() {
        let separates_words = matches!(c, '.' | '$') && name.ends_with(|c| is_name_part(c) || c == '#');
        match SYMBOLS.find(c) {
            _ if is_name_part(c) => spelled.push(c),
            Some(place) if !separates_words => {
                spelled.push_str(if spelled.is_empty() { "" } else { "_" });
                spelled.push_str(WORDS[place]);
            }
            _ => spelled.push('_'),
        }
    }
    spelled
}
