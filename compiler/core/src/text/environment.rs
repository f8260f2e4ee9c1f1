//! All that is known about names, types and constructors. It outlives one file, for the REPL.

use super::ast::{Associativity, Fixity, Name, Symbol};
use super::types::{Type, Types};
use crate::diagnostic::Diagnostic;
use crate::ir::{CFunction, Inline, Rep};
use crate::source::Span;
use rustc_hash::FxHashMap;
use std::ops::{Index, IndexMut};

macro_rules! table_index {
    ($(#[$doc:meta])* $name:ident, $table:ident, $item:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $name(usize);

        impl Index<$name> for Environment {
            type Output = $item;

            fn index(&self, id: $name) -> &$item {
                &self.$table[id.0]
            }
        }

        impl IndexMut<$name> for Environment {
            fn index_mut(&mut self, id: $name) -> &mut $item {
                &mut self.$table[id.0]
            }
        }
    };
}

table_index!(
    /// Identifies a definition, also after a later one has taken its name.
    DefId, definitions, Definition
);
table_index!(ConRef, constructors, Constructor);
table_index!(TypeRef, type_definitions, TypeDefinition);

impl DefId {
    pub fn index(self) -> usize {
        self.0
    }
}

impl TypeRef {
    pub const FUNCTION: TypeRef = TypeRef(0);
    pub const LIST: TypeRef = TypeRef(1);
}

impl ConRef {
    pub const NIL: ConRef = ConRef(0);
    pub const CONS: ConRef = ConRef(1);
}

pub struct Definition {
    pub name: Symbol,
    pub span: Span,
    pub rep: Rep,
    pub fixity: Fixity,
    pub inline: Inline,
    pub signature: Option<(Type, Span)>,
    pub ty: Option<Type>,
}

pub struct Constructor {
    pub name: Symbol,
    pub span: Span,
    pub data: TypeRef,
    pub tag: usize,
    pub fields: Vec<Field>,
    pub ty: Type,
    pub fixity: Fixity,
    pub infix: bool,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub ty: Type,
    pub rep: Rep,
    /// For a strict field that is stored unboxed, the constructor of its box.
    pub boxed_by: Option<ConRef>,
}

pub struct TypeDefinition {
    pub name: Symbol,
    pub params: Vec<Type>,
    pub cons: Vec<ConRef>,
    pub synonym_of: Option<Type>,
}

impl TypeDefinition {
    pub fn is_tuple(&self) -> bool {
        self.name.starts_with('(')
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    Var(DefId),
    Con(ConRef),
    Foreign(usize),
    Show,
    Print,
}

/// Names in scope, with a log that takes them out again.
pub struct Scope<T> {
    current: FxHashMap<Symbol, T>,
    hidden: Vec<(Symbol, Option<T>)>,
}

impl<T> Default for Scope<T> {
    fn default() -> Self {
        Scope { current: FxHashMap::default(), hidden: Vec::new() }
    }
}

impl<T: Copy> Scope<T> {
    pub fn get(&self, name: &str) -> Option<T> {
        self.current.get(name).copied()
    }

    pub fn insert(&mut self, name: Symbol, meaning: T) {
        let previous = self.current.insert(name.clone(), meaning);
        self.hidden.push((name, previous));
    }

    pub fn mark(&self) -> usize {
        self.hidden.len()
    }

    /// Forgets all that was inserted since `mark`.
    pub fn restore(&mut self, mark: usize) {
        for (name, previous) in self.hidden.drain(mark..).rev() {
            match previous {
                Some(meaning) => self.current.insert(name, meaning),
                None => self.current.remove(&name),
            };
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.current.keys().map(|name| &**name)
    }
}

#[derive(Default)]
pub struct Environment {
    definitions: Vec<Definition>,
    constructors: Vec<Constructor>,
    type_definitions: Vec<TypeDefinition>,
    tuples: FxHashMap<usize, ConRef>,
    builtin_values: FxHashMap<Symbol, Meaning>,
    builtin_types: FxHashMap<Symbol, TypeRef>,
    pub types: Types,
    pub values: Scope<Meaning>,
    pub type_names: Scope<TypeRef>,
    pub foreign: Vec<CFunction>,
    /// The type at which each use of `show` is made.
    pub shown: Vec<Type>,
    pub errors: Vec<Diagnostic>,
}

impl Environment {
    /// Declares what has syntax of its own: functions and lists.
    pub fn new() -> Environment {
        let mut env = Environment::default();
        env.add_type("->".into(), 2);
        let list = env.add_type("[]".into(), 1);
        let element = env[list].params[0];
        let rest = env.types.list(element);
        env.add_plain_constructor("[]", list, &[]);
        env.add_plain_constructor(":", list, &[element, rest]);
        env[ConRef::CONS].fixity = Fixity { associativity: Associativity::Right, precedence: 5 };
        env.values.insert(":".into(), Meaning::Con(ConRef::CONS));
        env.values.insert("show".into(), Meaning::Show);
        env.values.insert("print".into(), Meaning::Print);
        env
    }

    /// Records the names now in scope as the built-in ones, and hides those that end in a prime.
    pub fn seal_builtins(&mut self) {
        self.builtin_values = self.values.current.clone();
        self.builtin_types = self.type_names.current.clone();
        self.values.current.retain(|name, _| !name.ends_with('\'') || &**name == "foldl'");
    }

    /// Brings back the built-in variables that later definitions have shadowed.
    pub fn reveal_builtin_variables(&mut self) {
        for (name, &meaning) in self.builtin_values.iter().filter(|(_, it)| !matches!(it, Meaning::Con(_))) {
            self.values.insert(name.clone(), meaning);
        }
    }

    fn builtin_meaning(&self, name: &str) -> Option<Meaning> {
        self.builtin_values.get(name).copied().or_else(|| self.values.get(name))
    }

    pub fn builtin(&self, name: &str) -> DefId {
        match self.builtin_meaning(name) {
            Some(Meaning::Var(def)) => def,
            _ => unreachable!("`{name}` is built in"),
        }
    }

    pub fn builtin_con(&self, name: &str) -> ConRef {
        match self.builtin_meaning(name) {
            Some(Meaning::Con(con)) => con,
            _ => unreachable!("`{name}` is built in"),
        }
    }

    pub fn builtin_type(&self, name: &str) -> TypeRef {
        let found = self.builtin_types.get(name).copied().or_else(|| self.type_names.get(name));
        found.expect("the type is built in")
    }

    /// A new variable. The end of its name gives its representation.
    pub fn add_definition(&mut self, name: Name) -> DefId {
        let rep = match name.text.as_bytes() {
            _ if !name.text.starts_with(|c: char| c.is_alphabetic() || c == '_') => Rep::Lazy,
            [.., b'#', b'#'] => Rep::Double,
            [.., b'#'] => Rep::Word,
            [.., b'!'] => Rep::Value,
            _ => Rep::Lazy,
        };
        self.definitions.push(Definition {
            name: name.text,
            span: name.span,
            rep,
            fixity: Fixity::DEFAULT,
            inline: Inline::Auto,
            signature: None,
            ty: None,
        });
        DefId(self.definitions.len() - 1)
    }

    pub fn add_type(&mut self, name: Symbol, arity: usize) -> TypeRef {
        let params = (0..arity).map(|_| self.types.generic(None)).collect();
        self.type_definitions.push(TypeDefinition { name, params, cons: Vec::new(), synonym_of: None });
        TypeRef(self.type_definitions.len() - 1)
    }

    pub fn add_constructor(&mut self, name: Name, data: TypeRef, fields: Vec<Field>) -> ConRef {
        let result = self.types.con(data, self[data].params.clone());
        let ty = fields.iter().rfold(result, |result, field| self.types.function(field.ty, result));
        let (con, tag) = (ConRef(self.constructors.len()), self[data].cons.len());
        let Name { text: name, span } = name;
        let fixity = Fixity::DEFAULT;
        self.constructors.push(Constructor { name, span, data, tag, fields, ty, fixity, infix: false });
        self[data].cons.push(con);
        con
    }

    fn add_plain_constructor(&mut self, name: &str, data: TypeRef, fields: &[Type]) -> ConRef {
        let fields = fields.iter().map(|&ty| Field { ty, rep: Rep::Lazy, boxed_by: None }).collect();
        self.add_constructor(Name { text: name.into(), span: Span::NONE }, data, fields)
    }

    pub fn tuple(&mut self, size: usize) -> ConRef {
        if let Some(&con) = self.tuples.get(&size) {
            return con;
        }
        let name = format!("({})", ",".repeat(size.saturating_sub(1)));
        let data = self.add_type(name.as_str().into(), size);
        let con = self.add_plain_constructor(&name, data, &self[data].params.clone());
        self.tuples.insert(size, con);
        con
    }

    pub fn tuple_type(&mut self, parts: Vec<Type>) -> Type {
        let con = self.tuple(parts.len());
        self.types.con(self[con].data, parts)
    }

    /// A built-in type without parameters.
    pub fn simple_type(&mut self, name: &str) -> Type {
        self.types.con(self.builtin_type(name), Vec::new())
    }

    pub fn is_builtin_type(&self, ty: Type, name: &str) -> bool {
        self.types.as_con(ty).is_some_and(|(head, _)| head == self.builtin_type(name))
    }
}
