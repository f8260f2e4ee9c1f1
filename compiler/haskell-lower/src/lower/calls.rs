//! Applications: finding what is called, with dictionaries resolved and newtypes erased.

use super::Lowerer;
use super::block::{Meaning, Operand};
use super::data::Storage;
use super::dictionaries::{Dictionary, Node, Slot, Source};
use super::specialise::{function, split_abstraction};
use lhc_core::ir::{self, Atom, Expr, Var};
use lhc_core::source::Span;
use lhc_haskell::interface::{Methods, Namespace};
use lhc_haskell::term::{Argument, Cause, Rep, Term};
use lhc_haskell_syntax::ast::Inline;
use lhc_haskell_syntax::{Name, Symbol, symbol};

/// Definitions that only rename another are followed this far, since they may go round in a circle.
const MAX_RENAMINGS: usize = 8;

/// Something that a function is applied to.
#[derive(Clone)]
pub enum Input<'w> {
    Argument(&'w Argument),
    Ready(Operand),
    Dictionary(Dictionary),
}

impl From<Atom> for Input<'_> {
    fn from(atom: Atom) -> Self {
        Input::Ready(Operand::Atom(atom))
    }
}

pub fn leading_dictionaries(inputs: &[Input]) -> Vec<Dictionary> {
    inputs
        .iter()
        .map_while(|input| if let Input::Dictionary(dictionary) = input { Some(*dictionary) } else { None })
        .collect()
}

/// What a call is aimed at, before any version of it is chosen.
enum Target {
    Global(Name),
    Method(Name, u32),
}

impl<'w> Lowerer<'w> {
    /// Applies a term to any number of inputs. `span`, already placed, is that of the whole call.
    pub(super) fn call(&mut self, term: &'w Term, mut inputs: Vec<Input<'w>>, mut span: Span) -> Expr {
        if let Term::Apply(.., own)
        | Term::Local(_, own)
        | Term::Global(_, own)
        | Term::Constructor(_, own)
        | Term::Method(.., own) = term
            && span == Span::NONE
        {
            span = self.place(*own);
        }
        match term {
            Term::Apply(function, arguments, _) => {
                inputs.splice(0..0, arguments.iter().map(Input::Argument));
                self.call(function, inputs, span)
            }
            Term::Instantiate(function, evidence) => {
                inputs
                    .splice(0..0, evidence.iter().map(|evidence| Input::Dictionary(self.evidence(evidence))));
                self.call(function, inputs, span)
            }
            Term::Abstract(params, body) if leading_dictionaries(&inputs).len() >= params.len() => {
                for (&param, dictionary) in params.iter().zip(leading_dictionaries(&inputs)) {
                    self.environment.bind(param, Meaning::Dictionary(dictionary));
                }
                self.call(body, inputs.split_off(params.len()), span)
            }
            Term::Local(local, _) => {
                match self.environment.get(*local).expect("a checked term is closed").clone() {
                    Meaning::Operand(operand) => self.apply(operand.expr(), inputs, span),
                    Meaning::Overloaded(index) => {
                        let (var, key) = self.local_version(index, &leading_dictionaries(&inputs));
                        self.apply_version(var, &key, inputs, span)
                    }
                    Meaning::Dictionary(_) => unreachable!("only evidence refers to a dictionary"),
                }
            }
            Term::Global(name, _) => self.call_target(Target::Global(*name), inputs, span),
            Term::Method(class, index, _) => self.call_method(*class, *index, inputs, span),
            Term::Library(text) => self.call_library(*text, inputs, span),
            Term::Constructor(name, _) => self.call_constructor(*name, inputs, span),
            Term::Primitive(primitive) => self.call_primitive(primitive, inputs, span),
            _ => {
                let function = self.plain(term);
                self.apply(function, inputs, span)
            }
        }
    }

    pub(super) fn call_library(&mut self, text: Symbol, inputs: Vec<Input<'w>>, span: Span) -> Expr {
        let name = self.wired(Namespace::Value, text);
        self.call_target(Target::Global(name), inputs, span)
    }

    /// The first input is the class's dictionary.
    pub(super) fn call_method(
        &mut self,
        class: Name,
        index: u32,
        inputs: Vec<Input<'w>>,
        span: Span,
    ) -> Expr {
        self.call_target(Target::Method(class, index), inputs, span)
    }

    pub(super) fn call_wired_method(
        &mut self,
        class: Symbol,
        method: Symbol,
        inputs: Vec<Input<'w>>,
        span: Span,
    ) -> Expr {
        let class = self.wired(Namespace::Type, class);
        match self.world.type_info(class).and_then(|info| info.class().method_index(method)) {
            Some(index) => self.call_method(class, index as u32, inputs, span),
            None => self.call_library(method, inputs, span),
        }
    }

    /// Follows methods to their definitions, and the library's `f = g` to `g`.
    fn call_target(&mut self, mut target: Target, mut inputs: Vec<Input<'w>>, span: Span) -> Expr {
        let mut renamings = 0..MAX_RENAMINGS;
        loop {
            let name = match target {
                Target::Global(name) => name,
                Target::Method(class, index) => match self.implementation(class, index, &mut inputs, span) {
                    Ok(name) => name,
                    Err(method) => return self.apply(method, inputs, span),
                },
            };
            // Only a name that the library fails to define for the compiler has no definition.
            let Some(definition) = self.world.definition(name) else { return Expr::Unreachable };
            let ((params, body), dictionaries) =
                (split_abstraction(&definition.body), leading_dictionaries(&inputs));
            let (head, evidence) = if let Term::Instantiate(head, evidence) = body {
                (&**head, &evidence[..])
            } else {
                (body, &[][..])
            };
            let may_follow = self.world.is_library(name.module)
                && definition.inline != Inline::Never
                && dictionaries.len() >= params.len()
                && renamings.next().is_some();
            target = match head {
                Term::Primitive(primitive) => return self.call_primitive(primitive, inputs, span),
                Term::Constructor(name, _) if may_follow && params.is_empty() && evidence.is_empty() => {
                    return self.call_constructor(*name, inputs, span);
                }
                Term::Global(name, _) if may_follow => Target::Global(*name),
                Term::Method(class, index, _) if may_follow => Target::Method(*class, *index),
                _ => {
                    let (var, key) = self.global(name, definition, &dictionaries);
                    return self.apply_version(var, &key, inputs, span);
                }
            };
            let scope = self.environment.mark();
            for (&param, dictionary) in params.iter().zip(dictionaries) {
                self.environment.bind(param, Meaning::Dictionary(dictionary));
            }
            inputs.splice(
                ..params.len(),
                evidence.iter().map(|evidence| Input::Dictionary(self.evidence(evidence))),
            );
            self.environment.undo(scope);
        }
    }

    /// The definition of a method, with `inputs` changed to suit it; or else the method as a value,
    /// with the dictionary taken off `inputs`.
    fn implementation(
        &mut self,
        class: Name,
        index: u32,
        inputs: &mut Vec<Input<'w>>,
        span: Span,
    ) -> Result<Name, Expr> {
        let Input::Dictionary(dictionary) = inputs.remove(0) else {
            unreachable!("a method is always instantiated")
        };
        let dictionary = self.provider(dictionary);
        let (name, parts) = match self.dictionaries.node(dictionary).clone() {
            Node::Built(Source::Instance(name), parts) => (name, parts),
            Node::Built(Source::Equality, _) => return Err(Expr::Unreachable),
            Node::Built(..) => return Err(self.type_rep(dictionary)),
            _ => {
                return Err(Expr::App(
                    self.selector(class, Slot::Method(index)),
                    vec![self.reify(dictionary)],
                    span,
                ));
            }
        };
        let instance = self.world.instance(name);
        // Where a constraint depends on a GADT's index, the branches not taken expect other classes.
        if instance.head.class != class {
            return Err(Expr::Unreachable);
        }
        if let Methods::Defined(definitions) = &instance.methods
            && let Some(definition) = definitions[index as usize]
        {
            inputs.splice(0..0, parts.into_iter().map(Input::Dictionary));
            return Ok(definition);
        }
        let info = self.world.type_info(class).expect("a checked term names real classes");
        let method = &info.class().methods[index as usize];
        if let Some(default) = method.default {
            inputs.insert(0, Input::Dictionary(dictionary));
            return Ok(default);
        }
        Err(self.fail(Cause::MissingMethod(method.name.text), self.place_in(name.module, instance.span)))
    }

    /// Applies a version of a definition to the inputs that it does not already know.
    pub(super) fn apply_version(
        &mut self,
        var: Var,
        key: &[Option<Dictionary>],
        mut inputs: Vec<Input<'w>>,
        span: Span,
    ) -> Expr {
        let mut known = key.iter();
        inputs.retain(|_| known.next().is_none_or(Option::is_none));
        self.apply(Expr::var(var), inputs, span)
    }

    pub(super) fn apply(&mut self, function: Expr, inputs: Vec<Input<'w>>, span: Span) -> Expr {
        let (head, mut atoms) = match function {
            _ if inputs.is_empty() => return function,
            Expr::Atom(Atom::Var(var)) => (var, Vec::new()),
            Expr::App(var, atoms, _) => (var, atoms),
            _ => match self.evaluate(function, ir::Rep::Value) {
                Atom::Var(var) => (var, Vec::new()),
                Atom::Lit(_) => return Expr::Unreachable,
            },
        };
        for input in inputs {
            self.input(input).flatten(&mut atoms);
        }
        Expr::App(head, atoms, span)
    }

    pub(super) fn input(&mut self, input: Input<'w>) -> Operand {
        match input {
            Input::Argument(argument) => self.operand(argument),
            Input::Ready(operand) => operand,
            Input::Dictionary(dictionary) => Operand::Atom(self.reify(dictionary)),
        }
    }

    /// An input as an expression that is about to be evaluated.
    pub(super) fn input_expr(&mut self, input: Input<'w>) -> Expr {
        self.call_input(input, Vec::new(), Span::NONE)
    }

    pub(super) fn call_input(&mut self, input: Input<'w>, rest: Vec<Input<'w>>, span: Span) -> Expr {
        if let Input::Argument(argument) = input {
            let span = if rest.is_empty() { Span::NONE } else { span };
            return self.call(&argument.term, rest, span);
        }
        let function = self.input(input).expr();
        self.apply(function, rest, span)
    }

    pub(super) fn force(&mut self, input: Input<'w>) -> Atom {
        let expr = self.input_expr(input);
        self.evaluate(expr, ir::Rep::Value)
    }

    /// Calls `build` with an input for each of `params` and then any further inputs, inside a lambda
    /// for those that are missing.
    pub(super) fn saturate(
        &mut self,
        params: &[Rep],
        mut inputs: Vec<Input<'w>>,
        build: impl FnOnce(&mut Self, Vec<Input<'w>>, Vec<Input<'w>>) -> Expr,
    ) -> Expr {
        if inputs.len() >= params.len() {
            let rest = inputs.split_off(params.len());
            return build(self, inputs, rest);
        }
        let mut vars = Vec::new();
        let mut inputs: Vec<Input> =
            inputs.into_iter().map(|input| Input::Ready(self.input(input))).collect();
        for rep in &params[inputs.len()..] {
            inputs.push(Input::Ready(self.parameters(rep, symbol!("x"), Span::NONE, true, &mut vars)));
        }
        function(vars, self.block(|lowerer| build(lowerer, inputs, Vec::new())))
    }

    fn call_constructor(&mut self, name: Name, inputs: Vec<Input<'w>>, span: Span) -> Expr {
        let Some(layout) = self.layout(name) else {
            return self.saturate(&[Rep::Lifted], inputs, |lowerer, mut wrapped, rest| {
                lowerer.call_input(wrapped.remove(0), rest, span)
            });
        };
        let params: Vec<Rep> = layout.storage.iter().map(Storage::source_rep).collect();
        self.saturate(&params, inputs, |lowerer, fields, _| lowerer.construct(&layout, fields, span))
    }
}
