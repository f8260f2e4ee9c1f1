//! Types and declarations as people write them.

use crate::builtin;
use crate::interface::{Export, Namespace, Sort, TypeBody, TypeInfo};
use crate::types::{Predicate, Shape, Type};
use crate::world::World;
use lhc_haskell_syntax::ast::{Associativity, Fixity};
use lhc_haskell_syntax::{Name, Symbol};
use std::fmt;

/// Parts of a type beyond this many are shown as `...`.
const MAX_NODES: usize = 200;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Top,
    BeforeArrow,
    Argument,
}

/// Shows types that have no solved meta variables. Distinct things get distinct names across all
/// that one printer shows.
#[derive(Default)]
pub(crate) struct Printer {
    metas: Vec<u32>,
    rigids: Vec<(Symbol, u32)>,
    constructors: Vec<Name>,
    nodes: usize,
}

fn position_of<T: PartialEq>(items: &mut Vec<T>, item: T) -> usize {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}

fn bracketed(text: String, needed: bool) -> String {
    if needed { format!("({text})") } else { text }
}

pub(crate) fn prefix_form(name: Symbol) -> String {
    bracketed(name.to_string(), name.is_operator())
}

impl Printer {
    pub fn show(&mut self, ty: &Type) -> String {
        self.nodes = 0;
        self.at(ty, Position::Top)
    }

    /// `C a => `, or nothing.
    fn context(&mut self, context: &[Predicate]) -> String {
        let parts: Vec<String> =
            context.iter().map(|predicate| self.at(&predicate.as_type(), Position::Top)).collect();
        if parts.is_empty() { String::new() } else { bracketed(parts.join(", "), parts.len() > 1) + " => " }
    }

    fn at(&mut self, ty: &Type, position: Position) -> String {
        self.nodes += 1;
        match ty.shape() {
            _ if self.nodes > MAX_NODES => "...".into(),
            Shape::Con(name) if *name == builtin::type_kind() => "*".into(),
            Shape::Con(name) if *name == builtin::unboxed_tuple() => "(# #)".into(),
            Shape::Con(name) | Shape::Alias(name, _) => {
                let index = position_of(&mut self.constructors, *name);
                let is_taken = self.constructors[..index].iter().any(|other| other.text == name.text);
                if is_taken { format!("{}.{name}", name.module) } else { prefix_form(name.text) }
            }
            Shape::Bound(name) => name.to_string(),
            Shape::Meta(id) => format!("t{}", position_of(&mut self.metas, *id)),
            Shape::Rigid(rigid) => {
                let index = position_of(&mut self.rigids, (rigid.name, rigid.id));
                match self.rigids[..index].iter().filter(|other| other.0 == rigid.name).count() {
                    0 => rigid.name.to_string(),
                    namesakes => format!("{}{namesakes}", rigid.name),
                }
            }
            Shape::Function(from, to) => {
                let text =
                    format!("{} -> {}", self.at(from, Position::BeforeArrow), self.at(to, Position::Top));
                bracketed(text, position > Position::Top)
            }
            Shape::Forall(scheme) => {
                let variables: Vec<&str> =
                    scheme.variables.iter().map(|variable| variable.as_str()).collect();
                let is_implicit = self.nodes == 1 || variables.is_empty();
                let quantifier =
                    if is_implicit { String::new() } else { format!("forall {}. ", variables.join(" ")) };
                let text =
                    quantifier + &self.context(&scheme.context) + &self.at(&scheme.body, Position::Top);
                bracketed(text, position > Position::Top)
            }
            Shape::Apply(..) => self.application(ty, position),
            Shape::Family(name, arguments) => {
                self.at(&Type::con(*name).apply(arguments.iter().cloned()), position)
            }
        }
    }

    fn application(&mut self, ty: &Type, position: Position) -> String {
        let (mut head, mut arguments) = (ty, Vec::new());
        while let Shape::Apply(function, argument) = head.shape() {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        let mut all =
            |position| arguments.iter().map(|argument| self.at(argument, position)).collect::<Vec<_>>();
        match head.shape() {
            Shape::Con(name) if *name == builtin::list() => format!("[{}]", all(Position::Top).join(" ")),
            Shape::Con(name) if *name == builtin::unboxed_tuple() => {
                format!("(# {} #)", all(Position::Top).join(", "))
            }
            Shape::Con(name) if builtin::tuple_size(*name) == Some(arguments.len()) => {
                format!("({})", all(Position::Top).join(", "))
            }
            Shape::Con(name)
                if builtin::demoted(*name).unwrap_or(*name).text.is_operator() && arguments.len() == 2 =>
            {
                bracketed(all(Position::BeforeArrow).join(&format!(" {name} ")), position > Position::Top)
            }
            _ => {
                let parts = [head].into_iter().chain(arguments.iter().copied());
                let parts: Vec<String> = parts.map(|part| self.at(part, Position::Argument)).collect();
                bracketed(parts.join(" "), position == Position::Argument)
            }
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Printer::default().show(self))
    }
}

/// An entity's declaration, with its fixity and instances.
pub fn describe(entity: Export, world: &World) -> String {
    let name = entity.name;
    let mut lines = Vec::new();
    if entity.namespace == Namespace::Type {
        lines.extend(world.type_info(name).map(|info| type_declaration(name, &info, world)));
        let mut instances: Vec<String> = (world.instances_about(name).into_iter())
            .map(|instance| world.instance(instance))
            .map(|instance| {
                format!(
                    "instance {}",
                    Type::forall(vec![], instance.context.clone(), instance.head.as_type())
                )
            })
            .collect();
        instances.sort();
        lines.extend(instances);
    } else if let Some(value) = world.value(name) {
        let owner = match &value.sort {
            Sort::Plain => String::new(),
            Sort::Method { class, .. } => format!("  -- a method of {class}"),
            Sort::Field { data } => format!("  -- a field of {data}"),
            Sort::Constructor(constructor) => format!("  -- a constructor of {}", constructor.data),
        };
        lines.push(format!("{} :: {}{owner}", prefix_form(name.text), value.ty));
        let fixity = world.fixity(name);
        if fixity != Fixity::default() {
            let operator = if name.text.is_operator() { name.to_string() } else { format!("`{name}`") };
            lines.push(format!("{} {operator}", fixity_text(fixity)));
        }
    }
    lines.join("\n")
}

pub(crate) fn fixity_text(fixity: Fixity) -> String {
    let keyword = match fixity.associativity {
        Associativity::Left => "infixl",
        Associativity::Right => "infixr",
        Associativity::None => "infix",
    };
    format!("{keyword} {}", fixity.precedence)
}

fn type_declaration(name: Name, info: &TypeInfo, world: &World) -> String {
    let head = Type::con(name).apply(info.params.iter().copied().map(Type::bound));
    match &info.body {
        TypeBody::Primitive => format!("data {head}"),
        TypeBody::TypeFamily { .. } => format!("type family {head}"),
        TypeBody::DataFamily => format!("data family {head}"),
        TypeBody::Data(names)
            if names
                .iter()
                .filter_map(|&name| world.constructor(name))
                .any(|found| !found.equalities.is_empty()) =>
        {
            let signature =
                |&name: &Name| Some(format!("\n  {} :: {}", prefix_form(name.text), world.value(name)?.ty));
            format!("data {head} where{}", names.iter().filter_map(signature).collect::<String>())
        }
        TypeBody::Synonym(meaning) => format!("type {head} = {meaning}"),
        TypeBody::Class(class) => {
            let mut text = format!("class {}", Type::forall(Vec::new(), class.supers.clone(), head));
            text += if class.methods.is_empty() { "" } else { " where" };
            for method in &class.methods {
                if let Some(value) = world.value(method.name)
                    && let Shape::Forall(scheme) = value.ty.shape()
                {
                    let ty = Type::forall(Vec::new(), scheme.context[1..].to_vec(), scheme.body.clone());
                    text += &format!("\n  {} :: {ty}", prefix_form(method.name.text));
                }
            }
            text
        }
        TypeBody::Data(constructors) => {
            let mut keyword = "data";
            let mut text = String::new();
            for (name, constructor) in
                constructors.iter().filter_map(|&name| Some((name, world.constructor(name)?)))
            {
                keyword = if constructor.is_newtype { "newtype" } else { keyword };
                text += if text.is_empty() { " = " } else { " | " };
                text += &(Printer::default().context(&constructor.context) + &prefix_form(name.text));
                let mut labelled = Vec::new();
                for field in &constructor.fields {
                    let position = if field.strict || field.label.is_none() {
                        Position::Argument
                    } else {
                        Position::Top
                    };
                    let ty = format!(
                        "{}{}",
                        if field.strict { "!" } else { "" },
                        Printer::default().at(&field.ty, position)
                    );
                    match field.label {
                        Some(label) => labelled.push(format!("{} :: {ty}", prefix_form(label))),
                        None => text += &format!(" {ty}"),
                    }
                }
                if !labelled.is_empty() {
                    text += &format!(" {{{}}}", labelled.join(", "));
                }
            }
            format!("{keyword} {head}{text}")
        }
    }
}
