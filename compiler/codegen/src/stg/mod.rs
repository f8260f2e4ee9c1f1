//! The form between Core and Cranelift IR: flat pieces of code, each a graph of blocks.
//!
//! Closures, object layouts, evaluation and updates are explicit. Stack frames, heap checks and
//! argument registers are not: the lowering adds those.

mod builder;
pub mod flow;
pub mod parking;
pub mod reach;

pub use builder::Builder;

use lhc_core::ir::{CFunctionId, PrimOp, Rep, Scalar, TextId};
use lhc_rt_gc::layout::Header;
use lhc_rt_services::Service;
use lhc_runtime::abi::Routine;

macro_rules! index_types {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

index_types!(Local, BlockId, CodeId, StaticId, SiteId);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Local(Local),
    /// A word, an immediate, or a value that an earlier program exported.
    Word(i64),
    Double(u64),
    Text(TextId),
    /// The tagged address of a static object.
    Static(StaticId),
    /// A header that gets the address of this code.
    Header(CodeId, Header),
    /// The address of the counts of a thunk site.
    Site(SiteId),
    /// The address of the runtime's shared variables.
    Shared,
    FramePointer,
}

impl Operand {
    pub fn bits(bits: usize) -> Operand {
        Operand::Word(bits as i64)
    }

    pub fn local(self) -> Option<Local> {
        match self {
            Operand::Local(local) => Some(local),
            _ => None,
        }
    }

    fn local_mut(&mut self) -> Option<&mut Local> {
        match self {
            Operand::Local(local) => Some(local),
            _ => None,
        }
    }
}

impl From<Local> for Operand {
    fn from(local: Local) -> Operand {
        Operand::Local(local)
    }
}

/// The *entry* of a function value takes the value itself and then its arguments, without the void
/// ones and with doubles as words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Code(CodeId),
    /// The entry of the first argument, whose arity fits.
    Entry,
    /// The entry of the first argument if that is evaluated and has this arity, and else `otherwise`.
    Unknown {
        arity: u8,
        evaluated: bool,
        otherwise: CodeId,
    },
    Routine(Routine),
    Service(Service),
    C(CFunctionId),
}

impl Callee {
    /// Whether this is compiled code, which may collect and throw.
    pub fn is_compiled(self) -> bool {
        matches!(self, Callee::Code(_) | Callee::Entry | Callee::Unknown { .. })
    }
}

/// A new heap object. The objects of one step may point to each other.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Object {
    pub local: Local,
    pub tag: usize,
    pub words: Vec<Operand>,
    /// Words after those, left as they are.
    pub padding: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Allocate(Vec<Object>),
    /// Makes an immediate of a word if it fits, and otherwise an object.
    Box {
        result: Local,
        word: Operand,
    },
    Unbox {
        result: Local,
        value: Operand,
    },
    /// Reads a word that never changes. The load may be put off until it is needed.
    Field {
        result: Local,
        base: Local,
        offset: i32,
    },
    Load {
        result: Local,
        address: Operand,
        offset: i32,
        scalar: Scalar,
    },
    Store {
        value: Operand,
        address: Operand,
        offset: i32,
        scalar: Scalar,
    },
    Copy {
        result: Local,
        value: Operand,
    },
    /// A primitive on words and doubles, or `TagOf`.
    Compute {
        result: Local,
        op: PrimOp,
        args: Vec<Operand>,
    },
    /// The write barrier of a cell or array.
    Written(Operand),
    Evaluate {
        result: Local,
        value: Operand,
    },
    Call {
        results: Vec<Local>,
        callee: Callee,
        args: Vec<Operand>,
    },
    /// Asks for a heap check, as if something had been allocated.
    WantHeapCheck,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum End {
    Return(Vec<Operand>),
    /// Evaluates and returns a lazy value.
    Enter(Operand),
    TailCall(Callee, Vec<Operand>),
    /// Overwrites the header of [`Body::updating`] with `header`, and returns `value`.
    Update {
        header: Operand,
        value: Operand,
        always_remember: bool,
    },
    /// Calls `run` on the action; if that throws, goes to `recover` with the handler and the exception.
    Catch {
        action: Operand,
        handler: Operand,
        run: CodeId,
        recover: CodeId,
    },
    Jump(BlockId, Vec<Operand>),
    /// The targets have no parameters.
    Switch {
        key: Operand,
        cases: Vec<(i64, BlockId)>,
        default: BlockId,
    },
    #[default]
    Unreachable,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Block {
    pub params: Vec<Local>,
    pub steps: Vec<Step>,
    pub end: End,
}

/// The thunk that a piece of code is evaluating.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Updating {
    pub thunk: Local,
    /// The header that it must get before any other code runs.
    pub blackhole: Option<Operand>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Body {
    /// Of each local. None is void.
    pub reps: Vec<Rep>,
    /// The doubles that always hold a single-precision number, sorted.
    pub singles: Vec<Local>,
    /// The first takes the parameters of the code, and nothing jumps to it.
    pub blocks: Vec<Block>,
    pub updating: Option<Updating>,
}

#[derive(Clone, Debug, Default)]
pub struct Code {
    pub name: String,
    pub body: Body,
}

#[derive(Clone, Debug, Default)]
pub struct Static {
    pub tag: usize,
    pub words: Vec<Operand>,
}

/// A place that makes thunks, in an instrumented program.
#[derive(Clone, Debug)]
pub struct Site {
    pub name: String,
    pub position: String,
    pub single_entry: bool,
}

/// The code that every program has.
#[derive(Clone, Copy, Debug)]
pub struct Support {
    /// `(thunk, value)`: remembers an updated thunk, checks the heap, and returns the value.
    pub remember: CodeId,
    /// `(thunk)`: checks the heap, and evaluates the thunk.
    pub check_and_enter: CodeId,
    pub share: CodeId,
    pub rethrow: CodeId,
}

/// A whole program.
#[derive(Clone, Debug)]
pub struct Unit {
    pub codes: Vec<Code>,
    pub statics: Vec<Static>,
    pub sites: Option<Vec<Site>>,
    pub support: Support,
    /// Takes no arguments.
    pub entry: Option<CodeId>,
    pub exports: Vec<Operand>,
    /// The most bytes that any piece of code allocates between two heap checks.
    pub max_allocation: usize,
}

impl Body {
    pub fn rep(&self, operand: Operand) -> Rep {
        match operand {
            Operand::Local(local) => self.reps[local.index()],
            Operand::Double(_) => Rep::Double,
            Operand::Static(_) => Rep::Lazy,
            _ => Rep::Word,
        }
    }
}

impl Step {
    pub fn for_operands(&self, mut visit: impl FnMut(Operand)) {
        match self {
            Step::Allocate(objects) => {
                objects.iter().flat_map(|object| &object.words).copied().for_each(visit)
            }
            Step::Box { word: value, .. }
            | Step::Unbox { value, .. }
            | Step::Load { address: value, .. }
            | Step::Copy { value, .. }
            | Step::Written(value)
            | Step::Evaluate { value, .. } => visit(*value),
            Step::Field { base, .. } => visit(Operand::Local(*base)),
            Step::Store { value, address, .. } => [*value, *address].into_iter().for_each(visit),
            Step::Compute { args, .. } | Step::Call { args, .. } => args.iter().copied().for_each(visit),
            Step::WantHeapCheck => {}
        }
    }

    /// Visits the locals among the operands.
    pub fn for_locals_mut(&mut self, mut visit: impl FnMut(&mut Local)) {
        let operands: Vec<&mut Operand> = match self {
            Step::Allocate(objects) => objects.iter_mut().flat_map(|object| &mut object.words).collect(),
            Step::Box { word: value, .. }
            | Step::Unbox { value, .. }
            | Step::Load { address: value, .. }
            | Step::Copy { value, .. }
            | Step::Written(value)
            | Step::Evaluate { value, .. } => vec![value],
            Step::Field { base, .. } => return visit(base),
            Step::Store { value, address, .. } => vec![value, address],
            Step::Compute { args, .. } | Step::Call { args, .. } => args.iter_mut().collect(),
            Step::WantHeapCheck => return,
        };
        operands.into_iter().filter_map(Operand::local_mut).for_each(visit);
    }

    /// The locals that the step defines.
    pub fn results(&self) -> Vec<Local> {
        match self {
            Step::Allocate(objects) => objects.iter().map(|object| object.local).collect(),
            Step::Evaluate { result, .. } => vec![*result],
            Step::Call { results, .. } => results.clone(),
            _ => self.pure_result().into_iter().collect(),
        }
    }

    /// The result of a step that does nothing else, and so may go if the result is not used.
    pub fn pure_result(&self) -> Option<Local> {
        match *self {
            Step::Box { result, .. }
            | Step::Unbox { result, .. }
            | Step::Field { result, .. }
            | Step::Load { result, .. }
            | Step::Copy { result, .. }
            | Step::Compute { result, .. } => Some(result),
            _ => None,
        }
    }
}

impl End {
    pub fn for_operands(&self, mut visit: impl FnMut(Operand)) {
        match self {
            End::Return(args) | End::TailCall(_, args) | End::Jump(_, args) => {
                args.iter().copied().for_each(visit)
            }
            End::Enter(value) | End::Switch { key: value, .. } => visit(*value),
            End::Update { header: first, value: second, .. }
            | End::Catch { action: first, handler: second, .. } => {
                [*first, *second].into_iter().for_each(visit)
            }
            End::Unreachable => {}
        }
    }

    /// Visits the locals among the operands.
    pub fn for_locals_mut(&mut self, visit: impl FnMut(&mut Local)) {
        let operands: Vec<&mut Operand> = match self {
            End::Return(args) | End::TailCall(_, args) | End::Jump(_, args) => args.iter_mut().collect(),
            End::Enter(value) | End::Switch { key: value, .. } => vec![value],
            End::Update { header: first, value: second, .. }
            | End::Catch { action: first, handler: second, .. } => vec![first, second],
            End::Unreachable => return,
        };
        operands.into_iter().filter_map(Operand::local_mut).for_each(visit);
    }

    /// The blocks that may come next, each once.
    pub fn successors(&self) -> Vec<BlockId> {
        match self {
            End::Jump(target, _) => vec![*target],
            End::Switch { cases, default, .. } => {
                let mut targets: Vec<BlockId> = cases.iter().map(|case| case.1).chain([*default]).collect();
                targets.sort_unstable();
                targets.dedup();
                targets
            }
            _ => Vec::new(),
        }
    }
}
