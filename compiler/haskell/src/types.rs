//! Types. Kinds are types too, so that one unifier serves both.

use crate::builtin;
use lhc_haskell_syntax::{Name, Symbol};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Type(Rc<Shape>);

#[derive(Debug, Serialize, Deserialize)]
pub enum Shape {
    Con(Name),
    Apply(Type, Type),
    Function(Type, Type),
    /// A type family with all its arguments. Unlike an application, it cannot be taken apart.
    Family(Name, Vec<Type>),
    /// A variable of an enclosing [`Scheme`] or declaration.
    Bound(Symbol),
    Forall(Scheme),
    /// A synonym without parameters, kept for messages, and what it stands for.
    Alias(Name, Type),
    /// A variable that stands for one unknown type, which nothing else may be assumed to equal.
    Rigid(Rigid),
    /// A type that inference has yet to find.
    Meta(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rigid {
    pub name: Symbol,
    pub id: u32,
    /// Only a meta variable of this level or deeper may come to mention it.
    pub level: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Scheme {
    pub variables: Vec<Symbol>,
    pub context: Vec<Predicate>,
    pub body: Type,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Predicate {
    pub class: Name,
    pub arguments: Vec<Type>,
}

/// Types for bound variables. A later entry hides an earlier one.
pub type Substitution = Vec<(Symbol, Type)>;

pub fn substitution(variables: &[Symbol], types: &[Type]) -> Substitution {
    variables.iter().copied().zip(types.iter().cloned()).collect()
}

impl From<Shape> for Type {
    fn from(shape: Shape) -> Type {
        Type(Rc::new(shape))
    }
}

impl Type {
    pub fn shape(&self) -> &Shape {
        &self.0
    }

    pub fn is_same_node(&self, other: &Type) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub fn con(name: Name) -> Type {
        Shape::Con(name).into()
    }

    pub fn bound(name: Symbol) -> Type {
        Shape::Bound(name).into()
    }

    pub fn apply(self, arguments: impl IntoIterator<Item = Type>) -> Type {
        arguments.into_iter().fold(self, |head, argument| match head.shape() {
            Shape::Apply(arrow, from) if matches!(arrow.shape(), Shape::Con(name) if *name == builtin::arrow()) => {
                Type::function(from.clone(), argument)
            }
            _ => Shape::Apply(head, argument).into(),
        })
    }

    pub fn function(from: Type, to: Type) -> Type {
        Shape::Function(from, to).into()
    }

    pub fn functions(
        params: impl IntoIterator<Item = Type, IntoIter: DoubleEndedIterator>,
        result: Type,
    ) -> Type {
        params.into_iter().rfold(result, |to, from| Type::function(from, to))
    }

    pub fn list(element: Type) -> Type {
        Shape::Apply(Type::con(builtin::list()), element).into()
    }

    pub fn tuple(parts: Vec<Type>) -> Type {
        Type::con(builtin::tuple(parts.len())).apply(parts)
    }

    /// Quantifies `body`, merging with a quantifier that it starts with.
    pub fn forall(mut variables: Vec<Symbol>, mut context: Vec<Predicate>, mut body: Type) -> Type {
        if variables.is_empty() && context.is_empty() {
            return body;
        }
        if let Shape::Forall(inner) = body.shape()
            && !inner.variables.iter().any(|variable| variables.contains(variable))
        {
            variables.extend(&inner.variables);
            context.extend(inner.context.iter().cloned());
            body = inner.body.clone();
        }
        Shape::Forall(Scheme { variables, context, body }).into()
    }

    pub fn unaliased(&self) -> &Type {
        match self.shape() {
            Shape::Alias(_, meaning) => meaning.unaliased(),
            _ => self,
        }
    }

    /// The two halves of an application, seeing `a -> b` as `(->) a` applied to `b`.
    pub fn split(&self) -> Option<(Type, Type)> {
        match self.shape() {
            Shape::Apply(head, argument) => Some((head.clone(), argument.clone())),
            Shape::Function(from, to) => {
                Some((Shape::Apply(Type::con(builtin::arrow()), from.clone()).into(), to.clone()))
            }
            _ => None,
        }
    }

    /// The head and arguments of a type without solved meta variables.
    pub fn spine(&self) -> (Type, Vec<Type>) {
        let (mut head, mut arguments) = (self.unaliased().clone(), Vec::new());
        while let Some((function, argument)) = head.split() {
            arguments.push(argument);
            head = function.unaliased().clone();
        }
        arguments.reverse();
        (head, arguments)
    }

    /// The constructor at the head of a type without solved meta variables.
    pub fn head(&self) -> Option<Name> {
        match self.shape() {
            Shape::Con(name) => Some(*name),
            Shape::Apply(head, _) | Shape::Alias(_, head) => head.head(),
            Shape::Function(..) => Some(builtin::arrow()),
            _ => None,
        }
    }

    /// Whether `test` holds of any node, without looking into aliases or meta variables.
    pub fn any(&self, test: &mut impl FnMut(&Shape) -> bool) -> bool {
        test(self.shape())
            || match self.shape() {
                Shape::Apply(left, right) | Shape::Function(left, right) => left.any(test) || right.any(test),
                Shape::Family(_, arguments) => arguments.iter().any(|argument| argument.any(test)),
                Shape::Forall(scheme) => {
                    scheme
                        .context
                        .iter()
                        .flat_map(|predicate| &predicate.arguments)
                        .any(|part| part.any(test))
                        || scheme.body.any(test)
                }
                _ => false,
            }
    }

    pub(crate) fn has_family(&self) -> bool {
        self.any(&mut |shape| match shape {
            Shape::Alias(_, meaning) => meaning.has_family(),
            _ => matches!(shape, Shape::Family(..)),
        })
    }

    pub fn mentions(&self, variable: Symbol) -> bool {
        self.any(&mut |shape| matches!(shape, Shape::Bound(name) if *name == variable))
    }

    /// Rebuilds the node with each direct part transformed, keeping it if none changes.
    pub fn map(&self, transform: &mut impl FnMut(&Type) -> Type) -> Type {
        match self.shape() {
            Shape::Apply(left, right) | Shape::Function(left, right) => {
                let (new_left, new_right) = (transform(left), transform(right));
                if new_left.is_same_node(left) && new_right.is_same_node(right) {
                    self.clone()
                } else if let Shape::Apply(..) = self.shape() {
                    new_left.apply([new_right])
                } else {
                    Type::function(new_left, new_right)
                }
            }
            Shape::Family(name, arguments) => {
                Shape::Family(*name, arguments.iter().map(transform).collect()).into()
            }
            Shape::Forall(scheme) => {
                let context = scheme.context.iter().map(|predicate| predicate.map(&mut *transform)).collect();
                Shape::Forall(Scheme {
                    variables: scheme.variables.clone(),
                    context,
                    body: transform(&scheme.body),
                })
                .into()
            }
            _ => self.clone(),
        }
    }

    pub fn substitute(&self, substitution: &[(Symbol, Type)]) -> Type {
        match self.shape() {
            _ if substitution.is_empty() => self.clone(),
            Shape::Bound(name) => {
                substitution.iter().rfind(|entry| entry.0 == *name).map_or(self, |entry| &entry.1).clone()
            }
            Shape::Forall(scheme) => {
                let mut inner = substitution.to_vec();
                let mut variables = scheme.variables.clone();
                for variable in &mut variables {
                    let original = *variable;
                    // Renames a variable that would capture one in the types put in.
                    let captures = |name| substitution.iter().any(|entry| entry.1.mentions(name));
                    while captures(*variable) || *variable != original && self.mentions(*variable) {
                        *variable = Symbol::new(&format!("{variable}'"));
                    }
                    inner.push((original, Type::bound(*variable)));
                }
                let context = scheme.context.iter().map(|predicate| predicate.substitute(&inner)).collect();
                Shape::Forall(Scheme { variables, context, body: scheme.body.substitute(&inner) }).into()
            }
            _ => self.map(&mut |part| part.substitute(substitution)),
        }
    }
}

impl Predicate {
    pub fn new(class: Name, argument: Type) -> Predicate {
        Predicate { class, arguments: vec![argument] }
    }

    pub fn map(&self, transform: impl FnMut(&Type) -> Type) -> Predicate {
        Predicate { class: self.class, arguments: self.arguments.iter().map(transform).collect() }
    }

    pub fn substitute(&self, substitution: &[(Symbol, Type)]) -> Predicate {
        self.map(|argument| argument.substitute(substitution))
    }

    pub(crate) fn equality(left: Type, right: Type) -> Predicate {
        Predicate { class: builtin::equality(), arguments: vec![left, right] }
    }

    pub fn as_type(&self) -> Type {
        if self.class == builtin::holds() {
            return self.arguments[0].clone();
        }
        Type::con(self.class).apply(self.arguments.iter().cloned())
    }
}
