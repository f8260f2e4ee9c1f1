//! Puts either of two definitions of one type into generated contexts.

use super::environment::{DefId, Environment, Meaning, TypeRef};
use super::session::Session;
use super::types::{Namer, Type, infer};
use crate::generate::types::{Datas, Ty, list};
use crate::generate::{Contexts, HOLE};
use crate::ir::Program;
use crate::source::SourceMap;

/// A type with more parts than this makes contexts too large to be of use.
const MAX_PARTS: usize = 2000;

pub struct Comparison {
    session: Session,
    definitions: [DefId; 2],
    /// The most general type that both have.
    pub ty: String,
    pub contexts: Contexts,
}

impl Comparison {
    /// Compares two definitions that `session` has [included](Session::include), or says why it cannot.
    pub fn new(mut session: Session, names: [&str; 2]) -> Result<Comparison, String> {
        let env = &mut session.env;
        let find = |name| match env.values.get(name) {
            Some(Meaning::Var(def)) => Some(def).zip(env[def].ty),
            _ => None,
        };
        let [old, new] = names.map(|name| find(name).ok_or_else(|| format!("`{name}` is not defined")));
        let ((old, old_type), (new, new_type)) = (old?, new?);
        let Some(common) = infer::common_instance(env, old_type, new_type) else {
            let [[old_type], [new_type]] = [old_type, new_type].map(|ty| Namer::new(env).show([ty]));
            return Err(format!(
                "`{}` has type `{old_type}`, but `{}` has type `{new_type}`",
                names[0], names[1]
            ));
        };
        let mut describer = Describer { env, datas: Datas::default(), parts: 0 };
        let mut variables = Vec::new();
        let ty = describer.describe(common, &mut variables)?;
        let mut datas = describer.datas;
        // A context may choose lists for the type's variables.
        let element = Ty::Var(0);
        datas.insert(
            "[]".into(),
            vec![("[]".into(), vec![]), (":".into(), vec![element.clone(), list(&element)])],
        );
        let [text] = Namer::new(env).show([common]);
        env.reveal_builtin_variables();
        Ok(Comparison {
            session,
            definitions: [old, new],
            ty: text,
            contexts: Contexts::new(ty, variables.len(), datas),
        })
    }

    /// The program that prints `context` around each definition, unless the context is ill-formed.
    pub fn fill(&mut self, sources: &mut SourceMap, context: &str) -> Option<[Program; 2]> {
        let [old, new] = self.definitions.map(|def| {
            self.session.env.values.insert(HOLE.into(), Meaning::Var(def));
            self.session.evaluate(sources, "context", &format!("putStr {context}")).ok()
        });
        Some([old?.program, new?.program])
    }
}

struct Describer<'a> {
    env: &'a Environment,
    datas: Datas,
    parts: usize,
}

impl Describer<'_> {
    fn describe(&mut self, ty: Type, variables: &mut Vec<Type>) -> Result<Ty, String> {
        let env = self.env;
        self.parts += 1;
        if self.parts > MAX_PARTS {
            return Err("the definitions' type is too large".into());
        }
        let Some((head, args)) = env.types.as_con(ty) else {
            let var = env.types.find(ty);
            let place = variables.iter().position(|&known| known == var).unwrap_or(variables.len());
            variables.extend((place == variables.len()).then_some(var));
            return Ok(Ty::Var(place));
        };
        if ["IO", "IORef", "Word#", "Double#"].iter().any(|name| env.is_builtin_type(ty, name)) {
            return Err(format!(
                "only pure definitions can be compared, and their type holds `{}`",
                env[head].name
            ));
        }
        if !["Int", "Double", "Char"].iter().any(|name| env.is_builtin_type(ty, name)) {
            self.declare(head)?;
        }
        let args = args.iter().map(|&arg| self.describe(arg, variables)).collect::<Result<_, _>>()?;
        Ok(Ty::Con(env[head].name.to_string(), args))
    }

    fn declare(&mut self, data: TypeRef) -> Result<(), String> {
        let env = self.env;
        let definition = &env[data];
        if self.datas.contains_key(&*definition.name) {
            return Ok(());
        }
        self.datas.insert(definition.name.to_string(), Vec::new());
        let mut cons = Vec::new();
        for &con in &definition.cons {
            let mut params = definition.params.clone();
            let fields = env[con].fields.iter().map(|field| self.describe(field.ty, &mut params));
            cons.push((env[con].name.to_string(), fields.collect::<Result<_, _>>()?));
            if params.len() > definition.params.len() {
                return Err(format!("the fields of `{}` have no types", env[con].name));
            }
        }
        self.datas.insert(definition.name.to_string(), cons);
        Ok(())
    }
}
