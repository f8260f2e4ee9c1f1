//! Generates what Haskell's derived `show` would be, from a type.
//!
//! Each data type gets a function like `showsPrec`. For each type parameter it takes two more:
//! one for a value, and one for a list of them, because a list of characters is shown as a string.

use super::{Elaborator, Step, after};
use crate::ir::{self, Atom, Rep, Var};
use crate::source::Span;
use crate::text::environment::{ConRef, TypeRef};
use crate::text::types::{Namer, Type};
use rustc_hash::FxHashMap;

/// The functions that have been named in one scope, for a type or (`true`) for lists of it.
struct Scope {
    showers: FxHashMap<(Type, bool), Atom>,
    steps: Vec<Step>,
    /// The place that asked for all this.
    span: Span,
}

impl Elaborator<'_> {
    /// A function from `ty` to `String`.
    pub(super) fn show(&mut self, ty: Type, span: Span) -> ir::Expr {
        let mut scope = Scope { showers: FxHashMap::default(), steps: Vec::new(), span };
        let shower = self.shower(ty, false, &mut scope);
        let show = self.call("showWith'", vec![shower], Span::NONE);
        after(scope.steps, show)
    }

    fn shower(&mut self, ty: Type, list: bool, scope: &mut Scope) -> Atom {
        let env = self.env;
        let key = (env.types.find(ty), list);
        if let Some(&shower) = scope.showers.get(&key) {
            return shower;
        }
        let is = |name| env.is_builtin_type(ty, name);
        let shower = match env.types.as_con(ty) {
            _ if list && is("Char") => self.builtin("showsString'"),
            _ if list => {
                let element = self.shower(ty, false, scope);
                self.named_call("showsList'", vec![element], &mut scope.steps)
            }
            _ if is("Int") => self.builtin("showsInt'"),
            _ if is("Double") => self.builtin("showsDouble'"),
            _ if is("Char") => self.builtin("showsChar'"),
            Some((TypeRef::LIST, args)) => self.shower(args[0], true, scope),
            Some((head, _)) if head == TypeRef::FUNCTION || is("IO") || is("IORef") => {
                let [ty] = Namer::new(env).show([ty]);
                let hint = "functions, actions and cells have no text, nor has data that holds one; is an argument missing?";
                self.error(scope.span, format!("a value of type `{ty}` cannot be printed"), hint);
                self.builtin("showsUnknown'")
            }
            Some((head, args)) if !env[head].cons.is_empty() => {
                let function = self.data_shower(head, scope.span);
                let both = args.iter().flat_map(|&arg| [(arg, false), (arg, true)]);
                let args: Vec<Atom> = both.map(|(arg, list)| self.shower(arg, list, scope)).collect();
                let call = if args.is_empty() {
                    ir::Expr::var(function)
                } else {
                    ir::Expr::App(function, args, Span::NONE)
                };
                self.delay(call, Span::NONE, &mut scope.steps)
            }
            _ => self.builtin("showsUnknown'"),
        };
        scope.showers.insert(key, shower);
        shower
    }

    fn named_call(&mut self, builtin: &str, args: Vec<Atom>, steps: &mut Vec<Step>) -> Atom {
        let call = self.call(builtin, args, Span::NONE);
        self.delay(call, Span::NONE, steps)
    }

    fn data_shower(&mut self, data: TypeRef, span: Span) -> Var {
        if let Some(&function) = self.showers.get(&data) {
            return function;
        }
        let definition = &self.env[data];
        let name =
            if definition.is_tuple() { "showsTuple".into() } else { format!("shows{}", definition.name) };
        let function = self.program.vars.fresh(&name, Rep::Lazy, Span::NONE);
        self.showers.insert(data, function);
        let keys = definition.params.iter().flat_map(|&param| [(param, false), (param, true)]);
        let mut params: Vec<Var> = keys.clone().map(|_| self.fresh("shows", Rep::Lazy, Span::NONE)).collect();
        let showers: FxHashMap<_, _> = keys.zip(params.iter().copied().map(Atom::Var)).collect();
        let [context, value, rest] = [("context", Rep::Word), ("value", Rep::Lazy), ("rest", Rep::Lazy)]
            .map(|(name, rep)| self.fresh(name, rep, Span::NONE));
        params.extend([context, value, rest]);
        let alts = definition.cons.iter().map(|&con| {
            let scope = Scope { showers: showers.clone(), steps: Vec::new(), span };
            self.show_constructor(con, context.into(), rest.into(), scope)
        });
        let alts = alts.collect();
        let body = ir::Expr::case(ir::Expr::var(value), self.fresh("_", Rep::Value, Span::NONE), alts);
        self.program.globals.push(ir::Binding::new(function, ir::Expr::lambda(params, body)));
        function
    }

    fn show_constructor(&mut self, con: ConRef, context: Atom, rest: Atom, mut scope: Scope) -> ir::Alt {
        const APPLICATION: i64 = 10;
        let constructor = &self.env[con];
        let (name, is_tuple) = (&constructor.name, self.env[constructor.data].is_tuple());
        let is_symbol = name.starts_with(':');
        let prefix = if is_symbol { format!("({name})") } else { name.to_string() };
        let (precedence, start, separator) = match () {
            () if constructor.fields.is_empty() => (APPLICATION + 1, prefix, String::new()),
            () if is_tuple => (-1, String::new(), ",".to_owned()),
            () if !constructor.infix => (APPLICATION, prefix + " ", " ".to_owned()),
            () if is_symbol => (constructor.fixity.precedence.into(), String::new(), format!(" {name} ")),
            () => (constructor.fixity.precedence.into(), String::new(), format!(" `{name}` ")),
        };
        let fields: Vec<Var> =
            constructor.fields.iter().map(|it| self.fresh("field", it.rep, Span::NONE)).collect();
        let mut text =
            self.named_call("close'", vec![context, Atom::word(precedence), rest], &mut scope.steps);
        for (index, (&var, field)) in fields.iter().zip(&constructor.fields).enumerate().rev() {
            let (value, shower) = match field.rep {
                Rep::Word if field.boxed_by.is_none() => {
                    (self.boxed(var, self.env.builtin_con("I#")), self.builtin("showsInt'"))
                }
                Rep::Double => (self.boxed(var, self.env.builtin_con("D#")), self.builtin("showsDouble'")),
                _ => {
                    let value = field.boxed_by.map_or(ir::Expr::var(var), |wrapper| self.boxed(var, wrapper));
                    (value, self.shower(field.ty, false, &mut scope))
                }
            };
            let args =
                vec![Atom::word(precedence + 1), self.delay(value, Span::NONE, &mut scope.steps), text];
            let call = ir::Expr::App(shower.var().expect("a function is a variable"), args, Span::NONE);
            text = self.delay(call, Span::NONE, &mut scope.steps);
            if index > 0 {
                text = self.prepend(&separator, text, &mut scope.steps);
            }
        }
        text = self.prepend(&start, text, &mut scope.steps);
        let body = self.call("open'", vec![context, Atom::word(precedence), text], Span::NONE);
        ir::Alt::new(ir::Pattern::Con(self.con(con)), fields, after(scope.steps, body))
    }

    fn boxed(&mut self, raw: Var, wrapper: ConRef) -> ir::Expr {
        ir::Expr::Con(self.con(wrapper), vec![raw.into()], Span::NONE)
    }

    fn prepend(&mut self, prefix: &str, text: Atom, steps: &mut Vec<Step>) -> Atom {
        if prefix.is_empty() {
            return text;
        }
        let address = self.encoded(prefix.chars().map(u32::from));
        self.named_call("unpackOnto'", vec![address, text], steps)
    }
}
