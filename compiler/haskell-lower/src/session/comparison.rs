//! Puts either of two definitions of one type into the contexts of `lhc improves`, whose text is
//! Haskell as well as Core.

use super::{Session, definition};
use crate::Options;
use crate::load::Outcome;
use crate::lower::{Root, lower};
use lhc_core::generate::types::{Datas, Ty, construct};
use lhc_core::generate::{Contexts, HOLE};
use lhc_core::ir::Program;
use lhc_core::source::{Origin, SourceMap};
use lhc_haskell::World;
use lhc_haskell::types::{Shape, Type};
use lhc_haskell_syntax::ast::{Declarations, Line};
use lhc_haskell_syntax::{Name, Symbol, symbol};

/// A type with more parts than this makes contexts too large to be of use.
const MAX_PARTS: usize = 2000;

pub struct Comparison {
    session: Session,
    names: [String; 2],
    /// The most general type that both have, with `Int` or lists where a class constrains it.
    pub ty: String,
    pub contexts: Contexts,
}

impl Comparison {
    /// The outer error is a fault in the file, and the inner one says why the two cannot be compared.
    pub fn new(
        sources: &mut SourceMap,
        file: &str,
        text: &str,
        options: &Options,
        names: [&str; 2],
    ) -> Outcome<Result<Comparison, String>> {
        let mut session = Session::new(sources, Some((file, text)), options)?;
        let [old, new] = names.map(|name| {
            if name.starts_with(|c: char| c.is_alphabetic() || "_(".contains(c)) {
                name.into()
            } else {
                format!("({name})")
            }
        });
        let both = match session.define_defaulting(sources, &format!("[{old}, {new}]")) {
            Ok(both) => both,
            Err(faults) => {
                return Ok(Err(format!("`{old}` and `{new}` cannot be compared: {}", faults[0].message)));
            }
        };
        let list = session.loader.world.value(both).expect("it was just defined").ty.clone();
        let common =
            if let Shape::Forall(scheme) = list.shape() { &scheme.body } else { &list }.spine().1.remove(0);
        let mut describer = Describer {
            world: &session.loader.world,
            datas: Datas::default(),
            declared: Vec::new(),
            parts: 0,
        };
        let mut variables = Vec::new();
        // A context may choose lists for the type's variables.
        let ty = match describer
            .declare(lhc_haskell::builtin::list())
            .and_then(|()| describer.describe(&common, &mut variables))
        {
            Ok(ty) => ty,
            Err(why) => return Ok(Err(why)),
        };
        let Describer { datas, declared, .. } = describer;
        session.make_showable(sources, &declared, &datas);
        let contexts = Contexts::new(ty, variables.len(), datas);
        Ok(Ok(Comparison { session, names: [old, new], ty: common.to_string(), contexts }))
    }

    /// The program that prints `context` around each definition, unless the context is ill-formed.
    pub fn fill(&mut self, sources: &mut SourceMap, context: &str) -> Option<[Program; 2]> {
        let [old, new] = [0, 1].map(|index| {
            let code = format!("putStr (let {{ {HOLE} = {} }} in {context})", self.names[index]);
            let input = self.session.define_defaulting(sources, &code).ok()?;
            let module = self
                .session
                .glue(sources, "main = runMainIO input'", input, true, Default::default())
                .ok()?;
            lower(&self.session.loader, sources, Root::Entry(Name { module, text: symbol!("main") }), None)
                .ok()
        });
        Some([old?.program, new?.program])
    }
}

impl Session {
    /// Defines an expression with every constrained type variable defaulted.
    fn define_defaulting(&mut self, sources: &mut SourceMap, code: &str) -> Outcome<Name> {
        let Line::Declarations(_, defaults) =
            self.parse(sources, "context", "default (Int, Double, [])", Origin::Library)?
        else {
            unreachable!("it is a declaration")
        };
        let (text, scope_size) = (symbol!("input'"), self.scope.size());
        let declarations = Declarations {
            defaults: defaults.defaults,
            ..definition(text, self.expression(sources, "context", code)?)
        };
        let module = self.declare(sources, Vec::new(), declarations, true)?;
        self.scope.truncate(scope_size);
        Ok(Name { module, text })
    }

    /// Derives `Show` for the types that lack it, since a context may show any type without functions.
    fn make_showable(&mut self, sources: &mut SourceMap, declared: &[(Name, usize)], datas: &Datas) {
        let mut instances = String::new();
        for (name, arity) in
            declared.iter().filter(|data| !holds_function(data.0.text.as_str(), datas, &mut Vec::new()))
        {
            let at_int = Ty::Con(name.to_string(), vec![Ty::Con("Int".into(), Vec::new()); *arity]);
            if self.type_of(sources, "context", &format!("show (undefined :: {at_int})")).is_err() {
                let params: Vec<Ty> = (0..*arity).map(Ty::Var).collect();
                let context: Vec<String> = params.iter().map(|param| format!("Show {param}")).collect();
                instances += &format!(
                    "deriving instance ({}) => Show {}\n",
                    context.join(", "),
                    construct(name.text.as_str(), &params)
                );
            }
        }
        // If this fails, so does a context that needs it, and that is reported.
        _ = self.submit(sources, "context", &instances);
    }
}

fn holds_function<'d>(name: &'d str, datas: &'d Datas, seen: &mut Vec<&'d str>) -> bool {
    if seen.contains(&name) {
        return false;
    }
    seen.push(name);
    let mut pending: Vec<&Ty> =
        datas.get(name).into_iter().flatten().flat_map(|constructor| &constructor.1).collect();
    while let Some((head, arguments)) = pending.pop().map(Ty::split) {
        if holds_function(head, datas, seen) {
            return true;
        }
        pending.extend(arguments);
    }
    name == "->"
}

struct Describer<'a> {
    world: &'a World,
    datas: Datas,
    /// Each data type, with its number of parameters.
    declared: Vec<(Name, usize)>,
    parts: usize,
}

impl Describer<'_> {
    fn describe(&mut self, ty: &Type, variables: &mut Vec<Symbol>) -> Result<Ty, String> {
        self.parts += 1;
        let (head, arguments) = ty.spine();
        match *head.shape() {
            _ if self.parts > MAX_PARTS => Err("the definitions' type is too large".into()),
            Shape::Bound(name) if arguments.is_empty() => {
                let index = variables.iter().position(|&known| known == name).unwrap_or(variables.len());
                variables.extend((index == variables.len()).then_some(name));
                Ok(Ty::Var(index))
            }
            Shape::Con(name) => {
                if name.text != "->"
                    && !["Int", "Double", "Char"].iter().any(|text| self.world.is_wired(name, text))
                {
                    self.declare(name)?;
                }
                let arguments = arguments.iter().map(|argument| self.describe(argument, variables));
                Ok(Ty::Con(name.to_string(), arguments.collect::<Result<_, _>>()?))
            }
            _ => Err(format!("no context can be generated for the type `{ty}`")),
        }
    }

    fn declare(&mut self, data: Name) -> Result<(), String> {
        if self.datas.contains_key(data.text.as_str()) {
            return Ok(());
        }
        self.datas.insert(data.to_string(), Vec::new());
        let refusal = || {
            format!(
                "contexts are made of Int, Double, Char, functions and plain data types, but the type holds `{data}`"
            )
        };
        let info =
            self.world.type_info(data).filter(|info| !info.constructors().is_empty()).ok_or_else(refusal)?;
        let mut constructors = Vec::new();
        for &name in info.constructors() {
            let constructor = self
                .world
                .constructor(name)
                .filter(|found| found.existentials.is_empty())
                .ok_or_else(refusal)?;
            let fields =
                constructor.fields.iter().map(|field| self.describe(&field.ty, &mut info.params.clone()));
            constructors.push((name.to_string(), fields.collect::<Result<_, _>>().map_err(|_| refusal())?));
        }
        self.datas.insert(data.to_string(), constructors);
        self.declared.push((data, info.params.len()));
        Ok(())
    }
}
