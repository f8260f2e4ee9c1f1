//! Finding, parsing and checking modules, each after those that it imports.

use crate::Options;
use crate::cache::{self, Cache, Entry};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::{Origin, SourceMap, Span, decode};
use lhc_haskell::{Role, Scope, Unit, World, builtin, check_module, near_misses};
use lhc_haskell_syntax::ast::{Binding, Bindings, Clause, Expr, Ident, Import, Module, Rhs, Signature};
use lhc_haskell_syntax::{Extension, Language, Source, Symbol, parse_module, symbol};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::fs;
use std::path::{Path, PathBuf};

pub type Outcome<T> = Result<T, Vec<Diagnostic>>;

/// What programs ask of GHC's headers about the machine.
const MACHINE_HEADER: &str = "#define WORD_SIZE_IN_BITS 64\n#define SIZEOF_HSWORD 8\n#define SIZEOF_HSINT 8\n\
    #define SIZEOF_VOID_P 8\n#define SIZEOF_LONG 8\n#define SIZEOF_INT 4\n";

pub struct Loader {
    pub world: World,
    /// What to add to each span of a module that came from the cache.
    pub shifts: FxHashMap<Symbol, u32>,
    options: Options,
    cache: Cache,
    /// Where the user's modules are looked for, in order.
    folders: Vec<PathBuf>,
    /// The key in the world of each module of the user's, by name.
    user_modules: FxHashMap<Symbol, Symbol>,
    /// The modules that so far have only their boot files in the world, as imported, with their keys.
    boots: Vec<(Ident, Symbol)>,
    library_fingerprints: FxHashMap<Symbol, u64>,
    /// The modules whose imports are being loaded.
    importing: Vec<(Symbol, Origin)>,
}

fn relative_path(module: Symbol, extension: &str) -> String {
    format!("{}.{extension}", module.as_str().replace('.', "/"))
}

fn search_path(options: &Options) -> Vec<PathBuf> {
    options.search.iter().cloned().chain([PathBuf::new()]).collect()
}

fn boot_name(module: Symbol) -> Symbol {
    Symbol::new(&format!("{module} (boot)"))
}

fn read(path: &Path) -> Result<String, String> {
    fs::read(path)
        .map(|bytes| decode(&bytes))
        .map_err(|error| format!("cannot read {}: {error}", path.display()))
}

/// Adds the import of the Prelude that a module has unless it says otherwise.
fn import_prelude(module: &mut Module) {
    let is_named = |name: &Ident| name.text == "Prelude";
    if module.language.has(Extension::ImplicitPrelude)
        && !module.imports.iter().map(|import| &import.module).chain(&module.name).any(is_named)
    {
        module.imports.push(Import::whole(Ident::new(symbol!("Prelude"), module.span)));
    }
}

/// Gives each signature of a boot file the definition `f = f`, which is checked but never run.
fn add_stand_ins(bindings: &mut Bindings, module: Symbol) {
    let stand_in = |signature: &Signature| {
        let rhs = Rhs::plain(Expr::name(Ident { qualifier: Some(module), ..signature.name }));
        Binding::Function(
            signature.name,
            vec![Clause { span: signature.name.span, patterns: Vec::new(), rhs }],
        )
    };
    bindings.bindings.extend(bindings.signatures.iter().map(stand_in));
}

impl Loader {
    pub fn new(options: &Options) -> Loader {
        Loader {
            world: World::default(),
            shifts: FxHashMap::default(),
            options: options.clone(),
            cache: Cache::new(options.cache.as_deref()),
            folders: search_path(options),
            user_modules: FxHashMap::default(),
            boots: Vec::new(),
            library_fingerprints: FxHashMap::from_iter([(builtin::module(), 0)]),
            importing: Vec::new(),
        }
    }

    pub fn forget_user_modules(&mut self) {
        let boots = self.boots.drain(..).map(|boot| boot.1);
        self.user_modules
            .drain()
            .map(|module| module.1)
            .chain(boots)
            .for_each(|id| _ = self.world.remove(id));
        self.folders = search_path(&self.options);
    }

    /// Loads the file that a program starts from, and gives its key in the world.
    pub fn root(
        &mut self,
        sources: &mut SourceMap,
        file: &str,
        text: &str,
        role: Role,
        scope: &mut Scope,
    ) -> Outcome<Symbol> {
        let module = self.parse_user_file(sources, file, text)?;
        let name = module.name.map_or(symbol!("Main"), |name| name.text);
        let path = Path::new(file);
        // `A.B` in `src/A/B.hs` finds its neighbours from `src`.
        let beside = path.parent().into_iter().chain(path.ancestors().nth(name.as_str().split('.').count()));
        self.folders.splice(0..0, beside.map(Path::to_path_buf));
        self.folders.dedup();
        let id = self.check_user_module(sources, name, module, role, scope)?;
        self.complete_boots(sources)?;
        Ok(id)
    }

    /// Loads the modules that nothing has imported but through their boot files.
    pub fn complete_boots(&mut self, sources: &mut SourceMap) -> Outcome<()> {
        while let Some(&(name, _)) = self.boots.first() {
            self.import(sources, &name, false)?;
            if self.boots.first().is_some_and(|boot| boot.0.text == name.text) {
                return Err(vec![self.not_found(name.text, name.span)]);
            }
        }
        Ok(())
    }

    fn parse_user_file(&self, sources: &mut SourceMap, file: &str, text: &str) -> Outcome<Module> {
        let include = |from: &str, wanted: &str| {
            let folders =
                Path::new(from).parent().into_iter().chain(self.folders.iter().map(PathBuf::as_path));
            let path = folders.map(|folder| folder.join(wanted)).find(|path| path.is_file());
            match (path, wanted) {
                (Some(path), _) => Ok((path.display().to_string(), read(&path)?)),
                (None, "MachDeps.h" | "ghcconfig.h") => Ok((wanted.into(), MACHINE_HEADER.into())),
                (None, _) => Err(format!("cannot find the included file `{wanted}`")),
            }
        };
        let source = Source { name: file, text, origin: Origin::User, include: &include };
        let mut module =
            parse_module(&source, &self.options.language, sources).map_err(|fault| vec![fault])?;
        import_prelude(&mut module);
        Ok(module)
    }

    fn check_user_module(
        &mut self,
        sources: &mut SourceMap,
        name: Symbol,
        module: Module,
        role: Role,
        scope: &mut Scope,
    ) -> Outcome<Symbol> {
        // The library goes on seeing its own module of the same name.
        let is_taken = name == builtin::module() || self.library_source(name).is_some();
        let id = if is_taken { Symbol::new(&format!("{name}'")) } else { name };
        let importer = if role == Role::Boot { boot_name(name) } else { name };
        let (dependencies, header) =
            (self.dependencies(sources, importer, Origin::User, &module)?, module.name);
        check_module(module, &Unit { id, dependencies, role }, scope, &mut self.world)?;
        if role == Role::Boot {
            self.boots.extend(header.map(|header| (header, id)));
        } else {
            self.boots.retain(|boot| boot.1 != id);
            self.user_modules.insert(name, id);
        }
        Ok(id)
    }

    /// Loads what a module imports, and what the compiler needs on its behalf.
    pub fn dependencies(
        &mut self,
        sources: &mut SourceMap,
        name: Symbol,
        origin: Origin,
        module: &Module,
    ) -> Outcome<Vec<Symbol>> {
        self.importing.push((name, origin));
        let imported: Outcome<Vec<Symbol>> = (module.imports.iter())
            .map(|import| match origin {
                Origin::User => self.import(sources, &import.module, import.is_source),
                Origin::Library => self.library(sources, import.module.text, import.module.span),
            })
            .collect();
        self.importing.pop();
        let mut dependencies = imported?;
        if origin == Origin::User || !name.as_str().starts_with("Lhc.") {
            dependencies.push(self.library(sources, symbol!("Lhc.Wired"), module.span)?);
        }
        if module.language.has(Extension::RecursiveDo) {
            dependencies.push(self.library(sources, symbol!("Control.Monad.Fix"), module.span)?);
        }
        Ok(dependencies)
    }

    fn reject_cycle(&self, name: Symbol, origin: Origin, span: Span) -> Outcome<()> {
        let Some(start) = self.importing.iter().position(|&open| open == (name, origin)) else {
            return Ok(());
        };
        let cycle: Vec<&str> = self.importing[start..].iter().map(|open| open.0.as_str()).collect();
        let message = format!("these modules import each other: {}, {name}", cycle.join(", "));
        let hint =
            "declare what one of them needs in an `.hs-boot` file, and import that with `{-# SOURCE #-}`";
        Err(vec![Diagnostic::new(span, message).hint(hint)])
    }

    fn import(&mut self, sources: &mut SourceMap, wanted: &Ident, is_source: bool) -> Outcome<Symbol> {
        let Ident { text: name, span, .. } = *wanted;
        if let Some(&id) = self.user_modules.get(&name) {
            return Ok(id);
        }
        if let Some(&(_, id)) = self.boots.iter().find(|boot| is_source && boot.0.text == name) {
            return Ok(id);
        }
        self.reject_cycle(if is_source { boot_name(name) } else { name }, Origin::User, span)?;
        let extensions = if is_source { ["hs-boot", "lhs-boot"] } else { ["hs", "lhs"] };
        let mut paths = self
            .folders
            .iter()
            .flat_map(|folder| extensions.map(|extension| folder.join(relative_path(name, extension))));
        let Some(path) = paths.find(|path| path.is_file()) else {
            if is_source {
                return Err(vec![Diagnostic::new(
                    span,
                    format!("cannot find `{}`", relative_path(name, "hs-boot")),
                )]);
            }
            // The built-in module has only types: the operations on them are in the library.
            let name = if name == builtin::module() { symbol!("GHC.PrimopWrappers") } else { name };
            return self.library(sources, name, span);
        };
        let text = read(&path).map_err(|message| vec![Diagnostic::new(span, message)])?;
        let mut module = self.parse_user_file(sources, &path.display().to_string(), &text)?;
        let found = module.name.unwrap_or(Ident::new(symbol!("Main"), module.span));
        if found.text != name {
            let fault =
                Diagnostic::new(found.span, format!("this file holds the module `{found}`, not `{name}`"));
            return Err(vec![fault.related(span, "imported here")]);
        }
        if is_source {
            add_stand_ins(&mut module.declarations.bindings, name);
            module.name = Some(found);
        }
        let role = if is_source { Role::Boot } else { Role::Imported };
        self.check_user_module(sources, name, module, role, &mut Scope::default())
    }

    fn library_source(&self, name: Symbol) -> Option<Cow<'static, str>> {
        match &self.options.library {
            Some(folder) => read(&folder.join(relative_path(name, "hs"))).ok().map(Cow::Owned),
            None => lhc_stdlib::source(name.as_str()).map(Cow::Borrowed),
        }
    }

    fn library(&mut self, sources: &mut SourceMap, name: Symbol, span: Span) -> Outcome<Symbol> {
        if self.library_fingerprints.contains_key(&name) {
            return Ok(name);
        }
        self.reject_cycle(name, Origin::Library, span)?;
        let text = self.library_source(name).ok_or_else(|| vec![self.not_found(name, span)])?;
        let (file, source_hash) = (relative_path(name, "hs"), cache::hash(&text));
        if let Some(entry) = self.cache.read(name.as_str(), source_hash) {
            self.importing.push((name, Origin::Library));
            let is_loaded =
                entry.module.dependencies.iter().all(|&other| self.library(sources, other, span).is_ok());
            self.importing.pop();
            if is_loaded && entry.fingerprint == self.fingerprint(source_hash, &entry.module.dependencies) {
                let base = sources.add(file, entry.preprocessed.as_deref().unwrap_or(&text), Origin::Library);
                self.shifts.insert(name, base.wrapping_sub(entry.base));
                self.library_fingerprints.insert(name, entry.fingerprint);
                self.world.insert(entry.module);
                return Ok(name);
            }
        }
        let include = |_: &str, _: &str| Err("a library module cannot include a file".into());
        let source = Source { name: &file, text: &text, origin: Origin::Library, include: &include };
        let mut module = parse_module(&source, &Language::default(), sources).map_err(|fault| vec![fault])?;
        import_prelude(&mut module);
        let parsed = sources.file(module.span).expect("parsing adds the file");
        let (base, preprocessed) = (parsed.base, (*parsed.text != *text).then(|| parsed.text.to_string()));
        let dependencies = self.dependencies(sources, name, Origin::Library, &module)?;
        let fingerprint = self.fingerprint(source_hash, &dependencies);
        check_module(
            module,
            &Unit { id: name, dependencies, role: Role::Library },
            &mut Scope::default(),
            &mut self.world,
        )?;
        self.library_fingerprints.insert(name, fingerprint);
        if let Some(module) = self.world.module(name) {
            self.cache.write(name.as_str(), source_hash, &Entry { fingerprint, base, preprocessed, module });
        }
        Ok(name)
    }

    fn fingerprint(&self, source_hash: u64, dependencies: &[Symbol]) -> u64 {
        cache::hash((
            source_hash,
            dependencies.iter().map(|name| self.library_fingerprints[name]).collect::<Vec<_>>(),
        ))
    }

    fn not_found(&self, name: Symbol, span: Span) -> Diagnostic {
        let message = format!(
            "the module `{name}` is unsupported or missing: it is neither in lhc's library nor on the search path"
        );
        let mut fault = Diagnostic::new(span, message);
        fault.hints.extend(near_misses(name.as_str(), lhc_stdlib::modules()));
        fault.hint(format!(
            "if it is yours, give the folder that holds `{}` with `-i`",
            relative_path(name, "hs")
        ))
    }
}
