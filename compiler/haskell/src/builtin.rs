//! The module `GHC.Prim`: types that have special syntax or a machine representation.

use crate::interface::*;
use crate::term::Rep;
use crate::types::Type;
use lhc_haskell_syntax::ast::{Associativity, Fixity};
use lhc_haskell_syntax::{Name, Symbol, symbol};

pub fn module() -> Symbol {
    symbol!("GHC.Prim")
}

pub fn named(text: Symbol) -> Name {
    Name { module: module(), text }
}

macro_rules! names {
    ($($(#[$doc:meta])* $function:ident $text:literal,)*) => {
        $($(#[$doc])* pub fn $function() -> Name { named(symbol!($text)) })*
    };
}

names! {
    arrow "->",
    /// Both the type and the empty list.
    list "[]",
    cons ":",
    equality "~",
    /// The class of a constraint that starts with a variable or a family, which is its argument.
    holds "$holds",
    type_kind "Type",
    constraint_kind "Constraint",
    /// Stands for a type that nothing constrains, or for a name that the library fails to define.
    any "Any",
}

/// The name of a data constructor as a type.
pub(crate) fn promoted(constructor: Symbol) -> Symbol {
    Symbol::new(&format!("'{constructor}"))
}

pub(crate) fn demoted(name: Name) -> Option<Name> {
    name.text.as_str().strip_prefix('\'').map(|text| Name { text: Symbol::new(text), ..name })
}

/// Whether this names a number or a string as a type.
pub(crate) fn is_literal(text: Symbol) -> bool {
    text.as_str().starts_with(|first: char| first.is_ascii_digit() || first == '"')
}

pub(crate) fn string_type(text: &str) -> Type {
    Type::con(named(Symbol::new(&format!("\"{text}\""))))
}

/// Both the type and its constructor.
pub fn tuple(size: usize) -> Name {
    named(match size {
        0 => symbol!("()"),
        2 => symbol!("(,)"),
        _ => Symbol::new(&format!("({})", ",".repeat(size - 1))),
    })
}

pub fn unboxed_tuple() -> Name {
    named(symbol!("(#,#)"))
}

pub fn tuple_size(name: Name) -> Option<usize> {
    let commas =
        name.text.as_str().strip_prefix('(')?.strip_suffix(')').filter(|inside| !inside.starts_with('#'))?;
    Some(if commas.is_empty() { 0 } else { commas.len() + 1 })
}

/// Name, number of parameters and representation.
const PRIMITIVES: &[(&str, usize, Rep)] = &[
    ("Int#", 0, Rep::Word),
    ("Word#", 0, Rep::Word),
    ("Char#", 0, Rep::Word),
    ("Addr#", 0, Rep::Word),
    ("Double#", 0, Rep::Double),
    ("Float#", 0, Rep::Double),
    ("State#", 1, Rep::Void),
    ("MutVar#", 2, Rep::Pointer),
    ("Array#", 1, Rep::Pointer),
    ("MutableArray#", 2, Rep::Pointer),
    ("ByteArray#", 0, Rep::Pointer),
    ("MutableByteArray#", 1, Rep::Pointer),
    ("RealWorld", 0, Rep::Lifted),
    ("Type", 0, Rep::Lifted),
    ("Constraint", 0, Rep::Lifted),
];

/// How values of a type with this constructor are held. Unboxed tuples are the caller's business.
pub fn rep(name: Name) -> Rep {
    let primitive = || PRIMITIVES.iter().find(|entry| name.text == entry.0);
    let is_unlifted = name.module == module() && name.text.as_str().ends_with('#');
    is_unlifted.then(primitive).flatten().map_or(Rep::Lifted, |entry| entry.2.clone())
}

fn type_info(arity: usize, body: TypeBody) -> TypeInfo {
    let star = Type::con(type_kind());
    let params = (1..=arity).map(|number| Symbol::new(&format!("a{number}"))).collect();
    TypeInfo { kind: Type::functions(vec![star.clone(); arity], star), params, body }
}

fn constructor(data: Name, params: &[Symbol], tag: u32, fields: Vec<Type>) -> Value {
    let fields = fields.into_iter().map(|ty| Field { label: None, strict: false, ty }).collect();
    Constructor { tag, fields, ..Constructor::of(data, params) }.into()
}

/// The type and constructor of the tuples called `name`, which are made when first asked for.
pub(crate) fn tuple_declaration(name: Name) -> Option<(TypeInfo, Value)> {
    let info = type_info(tuple_size(name)?, TypeBody::Data(vec![name]));
    let value = constructor(name, &info.params, 0, info.params.iter().copied().map(Type::bound).collect());
    Some((info, value))
}

pub(crate) fn interface() -> Module {
    let mut prim = Module::new(module(), true, Vec::new());
    let mut exports = Vec::new();
    for &(text, arity, _) in PRIMITIVES {
        let name = named(Symbol::new(text));
        prim.types.insert(name.text, type_info(arity, TypeBody::Primitive).into());
        exports.push(Export { namespace: Namespace::Type, name, parent: None });
    }
    prim.exports = exports.into();
    prim.types.insert(arrow().text, type_info(2, TypeBody::Primitive).into());

    let lists = type_info(1, TypeBody::Data(vec![list(), cons()]));
    let element = Type::bound(lists.params[0]);
    let fields = vec![element.clone(), Type::list(element)];
    prim.values.insert(list().text, constructor(list(), &lists.params, 0, Vec::new()).into());
    prim.values.insert(cons().text, constructor(list(), &lists.params, 1, fields).into());
    prim.types.insert(list().text, lists.into());
    prim.fixities.insert(cons().text, Fixity { associativity: Associativity::Right, precedence: 5 });

    let mut equal = type_info(2, TypeBody::Class(Class::default()));
    let kind = Type::functions(vec![Type::bound(symbol!("k")); 2], Type::con(constraint_kind()));
    equal.kind = Type::forall(vec![symbol!("k")], Vec::new(), kind);
    prim.types.insert(equality().text, equal.into());
    prim.fixities.insert(equality().text, Fixity { associativity: Associativity::None, precedence: 4 });
    prim
}
