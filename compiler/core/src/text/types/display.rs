//! Types as people read them.

use super::{Node, Type};
use crate::text::environment::{Environment, TypeRef};
use rustc_hash::FxHashMap;

/// A type longer than this many bytes is cut short.
const MAX_TEXT: usize = 400;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Place {
    Alone,
    LeftOfArrow,
    Argument,
}

/// Gives each type variable one name across the types of a message.
pub struct Namer<'a> {
    env: &'a Environment,
    names: FxHashMap<Type, String>,
    taken: Vec<String>,
}

impl<'a> Namer<'a> {
    pub fn new(env: &'a Environment) -> Self {
        Namer { env, names: FxHashMap::default(), taken: Vec::new() }
    }

    pub fn show<const N: usize>(mut self, types: [Type; N]) -> [String; N] {
        // The first round finds the names that signatures chose, which the second then avoids.
        for ty in types {
            self.write(ty, Place::Alone, &mut String::new());
        }
        self.names.clear();
        types.map(|ty| {
            let mut text = String::new();
            self.write(ty, Place::Alone, &mut text);
            if text.len() > MAX_TEXT {
                text.truncate(text.floor_char_boundary(MAX_TEXT));
                text.push_str("...");
            }
            text
        })
    }

    fn write(&mut self, ty: Type, place: Place, out: &mut String) {
        let env = self.env;
        match env.types.node(ty) {
            _ if out.len() > MAX_TEXT => {}
            Node::Rigid(name, _) | Node::Generic(Some(name)) => {
                self.taken.push(name.to_string());
                out.push_str(name);
            }
            Node::Con(head, args) => self.applied(*head, args, place, out),
            Node::Unknown => out.push('_'),
            _ => out.push_str(self.name(env.types.find(ty))),
        }
    }

    fn name(&mut self, var: Type) -> &str {
        let numbered = (1..).map(|number| format!("t{number}"));
        let mut free =
            ('a'..='z').map(String::from).chain(numbered).filter(|name| !self.taken.contains(name));
        let named = self.names.len();
        self.names.entry(var).or_insert_with(|| free.nth(named).unwrap_or_default())
    }

    fn applied(&mut self, head: TypeRef, args: &[Type], place: Place, out: &mut String) {
        let definition = &self.env[head];
        let mut separated = |open: &str, separator, close: &str, place: &dyn Fn(usize) -> Place| {
            out.push_str(open);
            for (index, &arg) in args.iter().enumerate() {
                out.push_str(if index == 0 { "" } else { separator });
                self.write(arg, place(index), out);
            }
            out.push_str(close);
        };
        let brackets = |needed| if needed { ("(", ")") } else { ("", "") };
        if head == TypeRef::FUNCTION {
            let (open, close) = brackets(place > Place::Alone);
            separated(open, " -> ", close, &|index| {
                if index == 0 { Place::LeftOfArrow } else { Place::Alone }
            });
        } else if head == TypeRef::LIST {
            separated("[", "", "]", &|_| Place::Alone);
        } else if definition.is_tuple() {
            separated("(", ", ", ")", &|_| Place::Alone);
        } else if args.is_empty() {
            out.push_str(&definition.name);
        } else {
            let (open, close) = brackets(place == Place::Argument);
            separated(&format!("{open}{} ", definition.name), " ", close, &|_| Place::Argument);
        }
    }
}
