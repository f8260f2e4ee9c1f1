//! Name resolution and type checking of Haskell modules.
//!
//! [`check_module`] takes a syntax tree and adds an [`interface::Module`] to the [`World`]: what the
//! module declares, and each definition as a [`term::Term`] in which overloading is explicit.

pub mod builtin;
mod check;
pub mod interface;
mod resolve;
mod scope;
mod show;
pub mod term;
pub mod types;
mod world;

use lhc_core::diagnostic::Diagnostic;
use lhc_haskell_syntax::{Symbol, ast};
pub use scope::{Scope, near_misses};
pub use show::describe;
pub use world::World;

/// The name of the definition that runs `main`, in a module checked as [`Role::Root`].
pub const ENTRY: &str = "$main";

/// What a module is checked as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Library,
    Imported,
    /// A boot file, which stands in the world for its module until that is checked.
    Boot,
    /// The module that a program starts from.
    Root,
    /// A line of the REPL: its definitions hide earlier ones, and it sees every instance.
    Line,
}

/// Where a module stands among the others.
pub struct Unit {
    /// The module's key in the [`World`].
    pub id: Symbol,
    /// The key of the module behind each import, then those of any that are needed without one.
    pub dependencies: Vec<Symbol>,
    pub role: Role,
}

/// Checks a module whose dependencies are in `world`, and adds it there. `scope` gains the names
/// that the module's top level sees. If there are faults, neither changes.
pub fn check_module(
    mut module: ast::Module,
    unit: &Unit,
    scope: &mut Scope,
    world: &mut World,
) -> Result<(), Vec<Diagnostic>> {
    let scope_size = scope.size();
    let boot = world.remove(unit.id);
    world.insert(interface::Module::new(unit.id, unit.role == Role::Library, unit.dependencies.clone()));
    let outcome = resolve::resolve(&mut module, unit, scope, world)
        .and_then(|resolved| check::check(&module, unit, resolved, boot.as_ref(), world));
    outcome.map_err(|mut faults| {
        scope.truncate(scope_size);
        world.remove(unit.id);
        boot.into_iter().for_each(|boot| world.insert(boot));
        faults.sort_by_key(|fault| fault.span.start);
        faults.dedup_by_key(|fault| fault.span.start);
        faults
    })
}
