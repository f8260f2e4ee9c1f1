//! What checking a module produces.

use crate::term::{Evidence, Term};
use crate::types::{Predicate, Substitution, Type};
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{Fixity, Inline, Overlap};
use lhc_haskell_syntax::{Local, Name, Symbol};
use rustc_hash::FxHashMap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::cell::OnceCell;
use std::rc::Rc;

/// A value that stays encoded, after its module is read from the cache, until it is first needed.
#[derive(Debug)]
pub struct Packed<T> {
    bytes: Box<[u8]>,
    value: OnceCell<Rc<T>>,
}

impl<T> From<T> for Packed<T> {
    fn from(value: T) -> Packed<T> {
        Packed { bytes: Box::default(), value: Rc::new(value).into() }
    }
}

impl<T: DeserializeOwned> Packed<T> {
    pub fn get(&self) -> &Rc<T> {
        self.value
            .get_or_init(|| postcard::from_bytes(&self.bytes).expect("the cache verifies its checksums"))
    }
}

impl<T: Serialize + DeserializeOwned> Serialize for Packed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&postcard::to_stdvec(self.get()).map_err(serde::ser::Error::custom)?)
    }
}

impl<'de, T> Deserialize<'de> for Packed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Packed<T>, D::Error> {
        Ok(Packed { bytes: <&[u8]>::deserialize(deserializer)?.into(), value: OnceCell::new() })
    }
}

pub type Table<T> = FxHashMap<Symbol, Packed<T>>;

#[derive(Debug, Serialize, Deserialize)]
pub struct Module {
    pub id: Symbol,
    pub is_library: bool,
    pub dependencies: Vec<Symbol>,
    pub exports: Packed<Vec<Export>>,
    pub fixities: FxHashMap<Symbol, Fixity>,
    pub types: Table<TypeInfo>,
    pub values: Table<Value>,
    pub definitions: Table<Definition>,
    pub instances: Table<Instance>,
    /// What instances are found by, in order of declaration.
    pub instance_keys: Vec<InstanceKey>,
    /// In order of declaration.
    pub equations: Vec<Equation>,
    /// Whether some code of its own is given an equality that does not hold around that code.
    pub refines_types: bool,
}

impl Module {
    pub fn new(id: Symbol, is_library: bool, dependencies: Vec<Symbol>) -> Module {
        Module {
            id,
            is_library,
            dependencies,
            exports: Vec::new().into(),
            fixities: FxHashMap::default(),
            types: Table::default(),
            values: Table::default(),
            definitions: Table::default(),
            instances: Table::default(),
            instance_keys: Vec::new(),
            equations: Vec::new(),
            refines_types: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Namespace {
    /// Variables and data constructors, which their spelling tells apart.
    Value,
    /// Type constructors and classes.
    Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Export {
    pub namespace: Namespace,
    pub name: Name,
    /// The type of a constructor or field, or the class of a method.
    pub parent: Option<Name>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct TypeInfo {
    pub kind: Type,
    pub params: Vec<Symbol>,
    pub body: TypeBody,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum TypeBody {
    Primitive,
    /// The constructors of a `data` or `newtype`.
    Data(Vec<Name>),
    Synonym(Type),
    Class(Class),
    TypeFamily {
        is_closed: bool,
    },
    DataFamily,
}

/// An instance of a family. That of a data family gives the data type that stands for it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Equation {
    pub family: Name,
    pub patterns: Vec<Type>,
    pub result: Type,
    /// In a closed family: the positions of the earlier equations that must be ruled out first.
    pub yields_to: Vec<usize>,
}

impl TypeInfo {
    pub fn constructors(&self) -> &[Name] {
        if let TypeBody::Data(constructors) = &self.body { constructors } else { &[] }
    }

    /// Empty if this is not a class.
    pub fn class(&self) -> &Class {
        const NO_CLASS: &Class = &Class {
            supers: Vec::new(),
            methods: Vec::new(),
            dependencies: Vec::new(),
            type_families: Vec::new(),
            defaults: Vec::new(),
        };
        if let TypeBody::Class(class) = &self.body { class } else { NO_CLASS }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Class {
    pub supers: Vec<Predicate>,
    pub methods: Vec<Method>,
    /// Positions of parameters: those on the left determine those on the right.
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
    pub type_families: Vec<Name>,
    /// The defaults of its type families, in terms of its own parameters.
    pub defaults: Vec<Equation>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Method {
    pub name: Name,
    /// The definition of the default.
    pub default: Option<Name>,
    /// The type of the default, where it is narrower than the method's.
    pub default_type: Option<Type>,
}

impl Class {
    pub fn method_index(&self, text: Symbol) -> Option<usize> {
        self.methods.iter().position(|method| method.name.text == text)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Value {
    /// A method's type starts with its class's parameters and constraint.
    pub ty: Type,
    pub sort: Sort,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Sort {
    Plain,
    Method { class: Name, index: u32 },
    Field { data: Name },
    Constructor(Rc<Constructor>),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Constructor {
    pub data: Name,
    pub tag: u32,
    /// The parameters of the data type.
    pub universals: Vec<Symbol>,
    /// The data type, or the head of the family instance, applied to the universals.
    pub subject: Type,
    pub existentials: Vec<Symbol>,
    /// What a match on the constructor shows some universals to be. The fields mention none of those.
    pub equalities: Substitution,
    /// The dictionaries that the constructor stores.
    pub context: Vec<Predicate>,
    pub fields: Vec<Field>,
    pub is_infix: bool,
    pub is_newtype: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Field {
    pub label: Option<Symbol>,
    pub strict: bool,
    pub ty: Type,
}

impl Constructor {
    /// The plainest constructor that a data type can have.
    pub(crate) fn of(data: Name, params: &[Symbol]) -> Constructor {
        Constructor {
            data,
            tag: 0,
            universals: params.to_vec(),
            subject: Type::con(data).apply(params.iter().copied().map(Type::bound)),
            existentials: Vec::new(),
            equalities: Vec::new(),
            context: Vec::new(),
            fields: Vec::new(),
            is_infix: false,
            is_newtype: false,
        }
    }

    pub fn result(&self) -> Type {
        self.subject.substitute(&self.equalities)
    }

    /// The variables of [`Constructor::result`].
    pub(crate) fn result_variables(&self) -> Vec<Symbol> {
        let result = self.result();
        self.universals
            .iter()
            .chain(&self.existentials)
            .copied()
            .filter(|&name| result.mentions(name))
            .collect()
    }

    /// Whether a type mentions a variable that the result does not.
    pub(crate) fn hides(&self, ty: &Type) -> bool {
        self.existentials.iter().any(|&name| ty.mentions(name) && !self.result().mentions(name))
    }

    /// Whether a match on it brings types, equalities or dictionaries into scope.
    pub(crate) fn provides(&self) -> bool {
        !self.existentials.is_empty() || !self.equalities.is_empty() || !self.context.is_empty()
    }

    pub fn field_index(&self, label: Symbol) -> Option<usize> {
        self.fields.iter().position(|field| field.label == Some(label))
    }
}

impl From<Constructor> for Value {
    fn from(constructor: Constructor) -> Value {
        let mut variables = [&constructor.universals[..], &constructor.existentials].concat();
        variables.retain(|&name| !constructor.equalities.iter().any(|equality| equality.0 == name));
        let body =
            Type::functions(constructor.fields.iter().map(|field| field.ty.clone()), constructor.result());
        Value {
            ty: Type::forall(variables, constructor.context.clone(), body),
            sort: Sort::Constructor(constructor.into()),
        }
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Definition {
    /// What people call it: a method's definition has a longer name of its own.
    pub label: Symbol,
    pub span: Span,
    pub inline: Inline,
    pub body: Term,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct InstanceKey {
    pub instance: Symbol,
    pub class: Name,
    /// The constructor at the head of the last argument, unless that is a variable.
    pub head: Option<Name>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Instance {
    pub span: Span,
    pub variables: Vec<Symbol>,
    pub context: Vec<Predicate>,
    pub head: Predicate,
    pub overlap: Overlap,
    /// The dictionaries of the context, in terms of which the evidence here is given.
    pub params: Vec<Local>,
    pub supers: Vec<Evidence>,
    pub methods: Methods,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Methods {
    /// A definition for each method that does not take the class's default. It abstracts over the
    /// instance's context, and then over the method's own.
    Defined(Vec<Option<Name>>),
    /// Those of another dictionary: a newtype shares them with its representation.
    Shared(Evidence),
}
