//! A whole program and its side tables.

use super::{Binding, Scalar};
use crate::source::Span;
use std::ops::{Index, IndexMut};

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

index_type!(
    /// A variable, top-level or local, or the label of a join point.
    Var
);
index_type!(NameId);
index_type!(ConId);
index_type!(DataId);
index_type!(TextId);
index_type!(CFunctionId);

/// How a value is held at run time.
///
/// A `Value` may stand where a `Lazy` is expected, and never the other way round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Rep {
    /// A pointer to something that may not be evaluated yet.
    Lazy,
    /// A pointer to a constructor, function, cell or array: never to a thunk.
    Value,
    Word,
    Double,
    /// Nothing at all: the argument of an IO action.
    Void,
}

impl Rep {
    pub fn is_pointer(self) -> bool {
        matches!(self, Rep::Lazy | Rep::Value)
    }

    /// Whether an atom of this representation may be passed where `expected` is.
    pub fn fits(self, expected: Rep) -> bool {
        self == expected || (self == Rep::Value && expected == Rep::Lazy)
    }
}

/// The programmer's wish about inlining a binding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Inline {
    #[default]
    Auto,
    Always,
    Never,
}

#[derive(Clone, Copy, Debug)]
pub struct VarInfo {
    /// For people only: many variables may share a name.
    pub name: NameId,
    /// Void for a label. A `let` or top-level variable is `Lazy`, or may be `Value` if it is bound
    /// directly to a lambda or a constructor.
    pub rep: Rep,
    pub span: Span,
    pub inline: Inline,
}

/// What is known about each variable.
#[derive(Clone, Debug, Default)]
pub struct Vars {
    infos: Vec<VarInfo>,
    names: Vec<Box<str>>,
}

impl Vars {
    pub fn add_name(&mut self, name: &str) -> NameId {
        self.names.push(name.into());
        NameId(self.names.len() as u32 - 1)
    }

    pub fn add(&mut self, info: VarInfo) -> Var {
        self.infos.push(info);
        Var(self.infos.len() as u32 - 1)
    }

    pub fn fresh(&mut self, name: &str, rep: Rep, span: Span) -> Var {
        let name = self.add_name(name);
        self.add(VarInfo { name, rep, span, inline: Inline::Auto })
    }

    /// A new variable that is like `var` in every respect.
    pub fn copy(&mut self, var: Var) -> Var {
        self.add(self[var])
    }

    /// A new variable with the name and position of `var`.
    pub fn derive(&mut self, var: Var, rep: Rep) -> Var {
        self.add(VarInfo { rep, inline: Inline::Auto, ..self[var] })
    }

    pub fn name(&self, var: Var) -> &str {
        &self.names[self[var].name.index()]
    }

    /// One more than the highest variable index: the length of a side table.
    pub fn count(&self) -> usize {
        self.infos.len()
    }

    /// Keeps only the variables in `order`, and numbers them by their place in it.
    pub fn renumber(&mut self, order: &[Var]) {
        self.infos = order.iter().map(|&var| self[var]).collect();
    }
}

impl Index<Var> for Vars {
    type Output = VarInfo;

    fn index(&self, var: Var) -> &VarInfo {
        &self.infos[var.index()]
    }
}

impl IndexMut<Var> for Vars {
    fn index_mut(&mut self, var: Var) -> &mut VarInfo {
        &mut self.infos[var.index()]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConInfo {
    pub name: String,
    pub data: DataId,
    /// The constructor's place in its data type, from 0.
    pub tag: u32,
    /// A strict field is `Value`, or `Word` or `Double` when unboxed. None is `Void`.
    pub fields: Vec<Rep>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataInfo {
    pub name: String,
    pub cons: Vec<ConId>,
}

/// A function of the system's C libraries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CFunction {
    pub symbol: String,
    pub params: Vec<Scalar>,
    pub result: Option<Scalar>,
    pub pure: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub vars: Vars,
    pub datas: Vec<DataInfo>,
    pub cons: Vec<ConInfo>,
    /// The bytes behind each [`Lit::Text`](super::Lit::Text).
    pub texts: Vec<Box<[u8]>>,
    pub c_functions: Vec<CFunction>,
    /// The top-level bindings, all in scope in each other.
    pub globals: Vec<Binding>,
    /// The global that is run, once, as an IO action. It handles its own exceptions.
    pub entry: Option<Var>,
    /// Globals that code to come may use in any way. They keep their representation and order.
    pub exports: Vec<Var>,
    /// Pointers that earlier code exported, about which nothing is known. They keep their order.
    pub imports: Vec<Var>,
    /// The extent of each of the user's files, so that reports can prefer them to the library's.
    pub user_files: Vec<Span>,
    /// A variable or result may hold a different data type on each path, as under a GADT. What one
    /// branch takes apart then says nothing about the others.
    pub mixes_types: bool,
}

impl Program {
    /// Declares a data type, given each constructor's name and fields.
    pub fn add_data(&mut self, name: &str, cons: impl IntoIterator<Item = (String, Vec<Rep>)>) -> DataId {
        let data = DataId(self.datas.len() as u32);
        let first = self.cons.len() as u32;
        for (tag, (name, fields)) in (0..).zip(cons) {
            self.cons.push(ConInfo { name, data, tag, fields });
        }
        let cons = (first..self.cons.len() as u32).map(ConId).collect();
        self.datas.push(DataInfo { name: name.into(), cons });
        data
    }

    pub fn add_text(&mut self, bytes: &[u8]) -> TextId {
        self.texts.push(bytes.into());
        TextId(self.texts.len() as u32 - 1)
    }

    pub fn con(&self, con: ConId) -> &ConInfo {
        &self.cons[con.index()]
    }

    /// All the constructors of the type that `con` belongs to.
    pub fn siblings(&self, con: ConId) -> &[ConId] {
        &self.datas[self.con(con).data.index()].cons
    }

    pub fn is_user_code(&self, span: Span) -> bool {
        self.user_files.iter().any(|file| (file.start..=file.end).contains(&span.start))
    }

    /// The globals that outside code reaches.
    pub fn roots(&self) -> impl Iterator<Item = Var> + '_ {
        self.entry.iter().chain(&self.exports).copied()
    }
}
