//! How data types are laid out in Core. Newtypes have no layout: they are erased.

use super::Lowerer;
use super::block::core_rep;
use super::calls::Input;
use lhc_core::ir::{Atom, ConId, DataId, Expr, Pattern, Rep, Step};
use lhc_core::source::Span;
use lhc_haskell::builtin;
use lhc_haskell::interface::{Field, Namespace};
use lhc_haskell::term;
use lhc_haskell::types::{Type, substitution};
use lhc_haskell_syntax::{Name, Symbol, symbol};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A newtype that unwraps this many times is taken to be recursive.
const MAX_NEWTYPES: usize = 32;

/// How one field of a Haskell constructor, or one dictionary that it stores, is held.
#[derive(Clone)]
pub enum Storage {
    Lazy,
    Strict,
    /// A value of an unlifted type. A state token takes no field.
    Unlifted(term::Rep),
    /// A strict field that holds the one field of this constructor in place of a pointer to it.
    Unpacked(ConId, Rep),
}

impl Storage {
    pub fn rep(&self) -> Rep {
        match self {
            Storage::Lazy => Rep::Lazy,
            Storage::Strict => Rep::Value,
            Storage::Unlifted(rep) => core_rep(rep),
            Storage::Unpacked(_, rep) => *rep,
        }
    }

    /// The representation that Haskell code sees.
    pub fn source_rep(&self) -> term::Rep {
        if let Storage::Unlifted(rep) = self { rep.clone() } else { term::Rep::Lifted }
    }
}

pub struct Layout {
    pub con: ConId,
    pub dictionaries: usize,
    /// The dictionaries, then the fields.
    pub storage: Vec<Storage>,
}

#[derive(Default)]
pub struct Layouts {
    datas: FxHashMap<Name, DataId>,
    /// Nothing for a newtype's.
    constructors: FxHashMap<Name, Option<Rc<Layout>>>,
}

fn field_rep(ty: &Type) -> term::Rep {
    ty.head().map_or(term::Rep::Lifted, builtin::rep)
}

impl<'w> Lowerer<'w> {
    pub(super) fn layout(&mut self, name: Name) -> Option<Rc<Layout>> {
        if !self.layouts.constructors.contains_key(&name) {
            let constructor = self.world.constructor(name).expect("a checked term names real constructors");
            if constructor.is_newtype {
                self.layouts.constructors.insert(name, None);
            } else {
                self.data(constructor.data);
            }
        }
        self.layouts.constructors[&name].clone()
    }

    pub(super) fn con(&mut self, name: Name) -> ConId {
        self.layout(name).expect("the constructors that the compiler builds are not newtypes'").con
    }

    pub(super) fn wired_con(&mut self, text: Symbol) -> ConId {
        let name = self.wired(Namespace::Value, text);
        self.con(name)
    }

    pub(super) fn data(&mut self, name: Name) -> DataId {
        if let Some(&data) = self.layouts.datas.get(&name) {
            return data;
        }
        let info = self.world.type_info(name).expect("a checked term names real types");
        let mut layouts = Vec::new();
        for constructor in info.constructors().iter().filter_map(|&name| self.world.constructor(name)) {
            let mut storage = vec![Storage::Lazy; constructor.context.len()];
            storage.extend(constructor.fields.iter().map(|field| self.storage(field)));
            layouts.push((constructor.context.len(), storage));
        }
        let declared = info.constructors().iter().zip(&layouts).map(|(name, (_, storage))| {
            (name.to_string(), storage.iter().map(Storage::rep).filter(|&rep| rep != Rep::Void).collect())
        });
        let data = self.program().add_data(name.text.as_str(), declared);
        let cons = &self.output.program.datas[data.index()].cons;
        for ((&name, &con), (dictionaries, storage)) in info.constructors().iter().zip(cons).zip(layouts) {
            self.layouts.constructors.insert(name, Some(Rc::new(Layout { con, dictionaries, storage })));
        }
        self.layouts.datas.insert(name, data);
        data
    }

    fn storage(&mut self, field: &Field) -> Storage {
        match field_rep(&field.ty) {
            term::Rep::Lifted if field.strict => match self.box_of(&field.ty) {
                Some((constructor, rep)) => Storage::Unpacked(self.con(constructor), rep),
                None => Storage::Strict,
            },
            term::Rep::Lifted => Storage::Lazy,
            unlifted => Storage::Unlifted(unlifted),
        }
    }

    /// The constructor of a type that is only a box around one unlifted value, as `Int` is.
    fn box_of(&self, ty: &Type) -> Option<(Name, Rep)> {
        let mut ty = ty.clone();
        for _ in 0..MAX_NEWTYPES {
            let &[name] = self.world.type_info(ty.head()?)?.constructors() else { return None };
            let constructor = self.world.constructor(name)?;
            let ([field], []) = (&constructor.fields[..], &constructor.context[..]) else { return None };
            if !constructor.is_newtype {
                return Some((name, core_rep(&field_rep(&field.ty))))
                    .filter(|found| !matches!(found.1, Rep::Lazy | Rep::Void));
            }
            ty = field.ty.substitute(&substitution(&constructor.universals, &ty.spine().1));
        }
        None
    }

    /// Builds a constructor from one input for each entry of its storage.
    pub(super) fn construct(&mut self, layout: &Layout, inputs: Vec<Input<'w>>, span: Span) -> Expr {
        let mut fields = Vec::with_capacity(inputs.len());
        for (input, storage) in inputs.into_iter().zip(&layout.storage) {
            match storage {
                Storage::Lazy | Storage::Unlifted(_) => self.input(input).flatten(&mut fields),
                Storage::Strict => fields.push(self.force(input)),
                &Storage::Unpacked(con, rep) => fields.push(match self.input_expr(input) {
                    Expr::Con(_, contents, _) => contents[0],
                    scrutinee => {
                        let (binder, contents) =
                            (self.temporary(symbol!("box"), Rep::Value), self.temporary(symbol!("raw"), rep));
                        self.steps.push(Step::Case {
                            scrutinee,
                            binder,
                            pattern: Pattern::Con(con),
                            fields: vec![contents],
                        });
                        contents.into()
                    }
                }),
            }
        }
        fields.retain(|&field| field != Atom::VOID);
        Expr::Con(layout.con, fields, span)
    }
}
