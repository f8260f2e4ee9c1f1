//! Traversals of expressions.

use super::{Atom, Expr, Var, Vars};
use rustc_hash::{FxHashMap, FxHashSet};

/// Defines the three one-level traversals, once for `&` and once for `&mut`.
macro_rules! one_level {
    ($children:ident, $uses:ident, $binders:ident, $($mutable:tt)?) => {
        /// Visits the expressions directly inside this one.
        pub fn $children<'a>(&'a $($mutable)? self, mut visit: impl FnMut(&'a $($mutable)? Expr)) {
            match self {
                Expr::Lambda(lambda) => visit(& $($mutable)? lambda.body),
                Expr::Let(binding, body) => {
                    visit(& $($mutable)? binding.rhs);
                    visit(body);
                }
                Expr::LetRec(bindings, body) => {
                    for binding in bindings {
                        visit(& $($mutable)? binding.rhs);
                    }
                    visit(body);
                }
                Expr::Case(case) => {
                    visit(& $($mutable)? case.scrutinee);
                    for alt in & $($mutable)? case.alts {
                        visit(& $($mutable)? alt.body);
                    }
                }
                Expr::Join(join) => {
                    for point in & $($mutable)? join.points {
                        visit(& $($mutable)? point.body);
                    }
                    visit(& $($mutable)? join.body);
                }
                _ => {}
            }
        }

        /// Visits the variables and labels that this node itself uses.
        pub fn $uses(& $($mutable)? self, mut visit: impl FnMut(& $($mutable)? Var)) {
            let atoms = match self {
                Expr::Atom(Atom::Var(var)) => return visit(var),
                Expr::App(head, atoms, _) | Expr::Jump(head, atoms) => {
                    visit(head);
                    atoms
                }
                Expr::Con(_, atoms, _) | Expr::Tuple(atoms) | Expr::Prim(_, atoms) => atoms,
                _ => return,
            };
            for atom in atoms {
                if let Atom::Var(var) = atom {
                    visit(var);
                }
            }
        }

        /// Visits the variables and labels that this node itself binds.
        pub fn $binders(& $($mutable)? self, mut visit: impl FnMut(& $($mutable)? Var)) {
            match self {
                Expr::Lambda(lambda) => {
                    for param in & $($mutable)? lambda.params {
                        visit(param);
                    }
                }
                Expr::Let(binding, _) => visit(& $($mutable)? binding.var),
                Expr::LetRec(bindings, _) => {
                    for binding in bindings {
                        visit(& $($mutable)? binding.var);
                    }
                }
                Expr::Case(case) => {
                    visit(& $($mutable)? case.binder);
                    for alt in & $($mutable)? case.alts {
                        for field in & $($mutable)? alt.fields {
                            visit(field);
                        }
                    }
                }
                Expr::Join(join) => {
                    for point in & $($mutable)? join.points {
                        visit(& $($mutable)? point.label);
                        for param in & $($mutable)? point.params {
                            visit(param);
                        }
                    }
                }
                _ => {}
            }
        }
    };
}

impl Expr {
    one_level!(for_children, for_uses, for_binders,);
    one_level!(for_children_mut, for_uses_mut, for_binders_mut, mut);

    /// The atoms of this node itself.
    pub fn atoms_mut(&mut self) -> &mut [Atom] {
        match self {
            Expr::Atom(atom) => std::slice::from_mut(atom),
            Expr::App(_, atoms, _)
            | Expr::Jump(_, atoms)
            | Expr::Con(_, atoms, _)
            | Expr::Tuple(atoms)
            | Expr::Prim(_, atoms) => atoms,
            _ => &mut [],
        }
    }

    /// Visits every node, parents first.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.for_children(|child| child.walk(visit));
    }

    /// Visits every node, parents first; what `visit` puts in a node's place is walked into.
    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        visit(self);
        self.for_children_mut(|child| child.walk_mut(visit));
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        let mut count = 0;
        self.walk(&mut |_| count += 1);
        count
    }

    /// The variables and labels used but not bound here, globals included, in order of first use.
    pub fn free_vars(&self) -> Vec<Var> {
        // Binders are distinct and met before their uses, so one set serves every scope.
        let mut seen = FxHashSet::default();
        let mut free = Vec::new();
        self.walk(&mut |expr| {
            expr.for_binders(|&var| {
                seen.insert(var);
            });
            expr.for_uses(|&var| {
                if seen.insert(var) {
                    free.push(var);
                }
            });
        });
        free
    }

    /// A copy with fresh binders, whose free variables are replaced as `renaming` says.
    /// `renaming` gains the copied binders.
    pub fn fresh_copy(&self, vars: &mut Vars, renaming: &mut FxHashMap<Var, Var>) -> Expr {
        let mut copy = self.clone();
        copy.walk_mut(&mut |expr| {
            expr.for_binders_mut(|var| {
                let fresh = vars.copy(*var);
                renaming.insert(*var, fresh);
                *var = fresh;
            });
            expr.for_uses_mut(|var| *var = renaming.get(var).copied().unwrap_or(*var));
        });
        copy
    }
}
