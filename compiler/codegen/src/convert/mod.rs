//! Core to STG: closure conversion, object layout, and the protocols of thunks and unknown calls.

mod apply;
mod bindings;
mod bundles;
mod constructors;
mod dispatch;
mod expr;
mod functions;
mod prims;
mod scopes;
mod singles;
mod thunks;

use crate::Error;
use crate::stg::{BlockId, Body, Builder, Callee, Code, CodeId, End, Local, Operand, Site, Static, StaticId};
use crate::stg::{Step, Support, Unit, flow, parking};
use lhc_core::ir::{Atom, Lit, Program, Rep, Var};
use lhc_core::source::SourceMap;
use lhc_rt_gc::layout::{Header, Kind, WORD, tag};
use lhc_runtime::abi::Shared;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;

/// What the code has to support besides running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Plain,
    /// It counts thunks, and checks the single-entry ones.
    Instrumented,
    /// It can be abandoned at any point, after which its thunks can be entered again.
    Interruptible,
}

const FILLER: Operand = Operand::Word(tag::NULLARY as i64);
/// The most that one piece of code may allocate, which the nursery's overshoot has to hold.
const MAX_ALLOCATION: usize = 256 << 20;
/// The same in a session, whose heap is laid out before its code is known.
pub const MAX_SESSION_ALLOCATION: usize = 12 << 20;

/// `imports` are the values of the program's imports.
pub fn convert(program: &Program, sources: &SourceMap, mode: Mode, imports: &[usize]) -> Result<Unit, Error> {
    if imports.len() != program.imports.len() {
        return Err(Error::new("the program imports values that no earlier program has given it"));
    }
    let bundled;
    let (program, scopes) = match scopes::Scopes::of(program, bundles::MAX_CAPTURES) {
        Some(scopes) => (program, scopes),
        None => {
            bundled = bundles::bundle_captures(program);
            (&bundled, scopes::Scopes::of(&bundled, usize::MAX).expect("there is no limit"))
        }
    };
    let mut converter = Converter {
        program,
        sources,
        mode,
        singles: singles::single_precision(program, &scopes),
        scopes,
        forms: constructors::forms(program),
        constants: vec![None; program.vars.count()],
        known: FxHashMap::default(),
        codes: Vec::new(),
        statics: Vec::new(),
        sites: Vec::new(),
        stubs: FxHashMap::default(),
        bodies: FxHashMap::default(),
        code: Builder::default(),
        scope: Scope::default(),
        global: "",
        max_allocation: 0,
        too_large: None,
    };
    for (import, &value) in program.imports.iter().zip(imports) {
        converter.constants[import.index()] = Some(Operand::bits(value));
    }
    converter.static_group(&program.globals, true);
    let entry = program.entry.map(|main| {
        let body = converter.nested(|this| {
            let (callee, args) = this.unknown_call(this.var(main), &[None]);
            this.code.end(End::TailCall(callee, args));
        });
        converter.add_code("lhc.start".into(), body)
    });
    let support = Support {
        remember: converter.stub(apply::Stub::Remember),
        check_and_enter: converter.stub(apply::Stub::CheckAndEnter),
        share: converter.stub(apply::Stub::Share),
        rethrow: converter.stub(apply::Stub::Rethrow),
    };
    let exports = program.exports.iter().map(|&export| converter.var(export)).collect();
    let Converter { codes, statics, sites, max_allocation, too_large, .. } = converter;
    let sites = (mode == Mode::Instrumented).then_some(sites);
    too_large.map_or(Ok(Unit { codes, statics, sites, support, entry, exports, max_allocation }), Err)
}

/// What belongs to the piece of code that is being written.
#[derive(Default)]
struct Scope {
    locals: FxHashMap<Var, Local>,
    labels: FxHashMap<Var, BlockId>,
    /// Words that are known to fit an immediate.
    small: FxHashSet<Local>,
    /// The function itself, and the block at which its tail calls to itself go on.
    own_loop: Option<(Var, BlockId)>,
}

struct Converter<'a> {
    program: &'a Program,
    sources: &'a SourceMap,
    mode: Mode,
    scopes: scopes::Scopes,
    singles: Vec<bool>,
    forms: Vec<constructors::Form>,
    /// The variables that need no local. Binders are distinct, so one table serves every scope.
    constants: Vec<Option<Operand>>,
    known: FxHashMap<Var, functions::Known>,
    codes: Vec<Code>,
    statics: Vec<Static>,
    sites: Vec<Site>,
    stubs: FxHashMap<apply::Stub, CodeId>,
    /// Thunks' code by its hash: many thunks do the same thing.
    bodies: FxHashMap<u64, CodeId>,
    code: Builder,
    scope: Scope,
    /// The name of the top-level binding being converted.
    global: &'a str,
    max_allocation: usize,
    too_large: Option<Error>,
}

impl Converter<'_> {
    fn var(&self, var: Var) -> Operand {
        self.constants[var.index()].unwrap_or_else(|| Operand::Local(self.scope.locals[&var]))
    }

    fn bind(&mut self, var: Var, operand: Operand) {
        match operand {
            Operand::Local(local) => {
                self.scope.locals.insert(var, local);
                if self.singles.get(var.index()) == Some(&true) {
                    flow::insert(&mut self.code.body.singles, operand);
                }
            }
            constant => self.constants[var.index()] = Some(constant),
        }
    }

    fn rep(&self, var: Var) -> Rep {
        self.program.vars[var].rep
    }

    /// Nothing, if the atom is void.
    fn atom(&self, atom: Atom) -> Option<Operand> {
        match atom {
            Atom::Var(var) => (self.rep(var) != Rep::Void).then(|| self.var(var)),
            Atom::Lit(Lit::Word(word)) => Some(Operand::Word(word)),
            Atom::Lit(Lit::Double(bits)) => Some(Operand::Double(bits)),
            Atom::Lit(Lit::Text(text)) => Some(Operand::Text(text)),
            Atom::Lit(Lit::Filler) => Some(FILLER),
            Atom::Lit(Lit::Void) => None,
        }
    }

    fn atoms(&self, atoms: &[Atom]) -> Vec<Operand> {
        atoms.iter().filter_map(|&atom| self.atom(atom)).collect()
    }

    fn non_void(&self, vars: &[Var]) -> Vec<Var> {
        vars.iter().copied().filter(|&var| self.rep(var) != Rep::Void).collect()
    }

    /// Binds each variable that is not void to a new local.
    fn bind_fresh(&mut self, vars: &[Var]) -> Vec<Local> {
        let vars = self.non_void(vars);
        let fresh = |var| {
            let local = self.code.local(self.rep(var));
            self.bind(var, local.into());
            local
        };
        vars.into_iter().map(fresh).collect()
    }

    /// Whether a pointer is known not to be a thunk.
    fn is_evaluated(&self, pointer: Operand) -> bool {
        match pointer {
            Operand::Local(local) => self.code.body.reps[local.index()] != Rep::Lazy,
            Operand::Static(object) => self.statics[object.index()].tag != tag::THUNK,
            Operand::Word(value) => value as usize & tag::MASK != tag::THUNK,
            _ => true,
        }
    }

    /// Writes another piece of code, and comes back to this one.
    fn nested(&mut self, write: impl FnOnce(&mut Self)) -> Body {
        let outer = Box::new((std::mem::take(&mut self.code), std::mem::take(&mut self.scope)));
        write(self);
        self.scope = outer.1;
        let mut body = std::mem::replace(&mut self.code, outer.0).body;
        parking::park(&mut body);
        self.check_size(&body);
        body
    }

    fn check_size(&mut self, body: &Body) {
        let mut words = 0;
        let mut arguments = body.blocks[0].params.len();
        for block in &body.blocks {
            for step in &block.steps {
                match step {
                    Step::Allocate(objects) => {
                        words +=
                            objects.iter().map(|object| object.words.len() + object.padding).sum::<usize>()
                    }
                    Step::Box { .. } => words += 2,
                    Step::Call { args, .. } => arguments = arguments.max(args.len()),
                    _ => {}
                }
            }
            if let End::TailCall(Callee::Code(_), args) = &block.end {
                arguments = arguments.max(args.len());
            }
        }
        let most = if self.mode == Mode::Interruptible { MAX_SESSION_ALLOCATION } else { MAX_ALLOCATION };
        let bytes = self.limit(words * WORD, most, "bytes of objects built in one function");
        self.max_allocation = self.max_allocation.max(bytes);
        self.limit(arguments, Shared::MAX_ARGUMENTS / 2, "arguments in one call");
    }

    fn limit(&mut self, count: usize, most: usize, what: &str) -> usize {
        if count > most && self.too_large.is_none() {
            let message =
                format!("`{}` is too large: it has {count} {what}, and the limit is {most}", self.global);
            self.too_large = Some(Error::new(message));
        }
        count.min(most)
    }

    /// The header of an object with fields of these representations, and at least `least` of them.
    fn header(&mut self, kind: Kind, reps: &[Rep], least: usize) -> Header {
        let pointers = reps.iter().filter(|rep| rep.is_pointer()).count();
        let raw = reps.len().max(least) - pointers;
        let pointers = self.limit(pointers, Header::MAX_POINTERS, "pointers in one object");
        Header::new(kind, pointers, self.limit(raw, Header::MAX_RAW_WORDS, "unboxed fields in one object"))
    }

    /// A source name, qualified by the top-level binding that it is in.
    fn code_name(&self, name: &str) -> String {
        if name == self.global { name.into() } else { format!("{}.{name}", self.global) }
    }

    fn add_code(&mut self, name: String, body: Body) -> CodeId {
        self.codes.push(Code { name, body });
        CodeId(self.codes.len() as u32 - 1)
    }

    /// As `add_code`, unless the same code exists already.
    fn share_code(&mut self, name: String, body: Body) -> CodeId {
        let hash = FxBuildHasher.hash_one(&body);
        if let Some(&code) = self.bodies.get(&hash).filter(|code| self.codes[code.index()].body == body) {
            return code;
        }
        let code = self.add_code(name, body);
        self.bodies.insert(hash, code);
        code
    }

    fn add_static(&mut self, tag: usize, words: Vec<Operand>) -> StaticId {
        self.statics.push(Static { tag, words });
        StaticId(self.statics.len() as u32 - 1)
    }
}

/// The words of an object: its header if it has one, its pointers, and its other fields.
fn pack(header: Option<Operand>, fields: &[Operand], reps: &[Rep]) -> Vec<Operand> {
    let those = |pointers| fields.iter().zip(reps).filter(move |(_, rep)| rep.is_pointer() == pointers);
    header.into_iter().chain(those(true).chain(those(false)).map(|(&field, _)| field)).collect()
}

/// The offset of a byte of an object from a pointer to it with this tag.
const fn offset(tag: usize, byte: usize) -> i32 {
    byte as i32 - tag as i32
}
