//! Matching types against the heads of instances and of equations.

use super::unify::Metas;
use crate::types::{Shape, Substitution, Type};

/// Whether a head fits some types.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Never,
    /// It depends on what is not known yet.
    Perhaps,
    Now,
}

/// How a rigid variable, or a family that does not reduce, compares with other types.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rigidity {
    Distinct,
    /// It might be any of them.
    Unknown,
}

impl Metas {
    /// Matches each type against its pattern, adding the patterns' variables to `found`.
    pub fn fit_all<'t>(
        &self,
        pairs: impl Iterator<Item = (&'t Type, &'t Type)>,
        rigidity: Rigidity,
        found: &mut Substitution,
    ) -> Fit {
        pairs.map(|(pattern, ty)| self.fit(pattern, ty, rigidity, found)).min().unwrap_or(Fit::Now)
    }

    /// Whether patterns fit whatever `specific` ones do.
    pub fn covers(&self, general: &[Type], specific: &[Type]) -> bool {
        self.fit_all(general.iter().zip(specific), Rigidity::Distinct, &mut Vec::new()) == Fit::Now
    }

    fn is_unknown(&self, ty: &Type, rigidity: Rigidity) -> bool {
        match ty.shape() {
            Shape::Meta(_) => true,
            Shape::Family(..) => rigidity == Rigidity::Unknown || !self.unsolved([ty]).is_empty(),
            Shape::Rigid(_) | Shape::Bound(_) => rigidity == Rigidity::Unknown,
            _ => false,
        }
    }

    fn fit(&self, pattern: &Type, ty: &Type, rigidity: Rigidity, found: &mut Substitution) -> Fit {
        let pattern = pattern.unaliased();
        if let Shape::Bound(variable) = pattern.shape() {
            let Some((_, earlier)) = found.iter().find(|entry| entry.0 == *variable) else {
                found.push((*variable, ty.clone()));
                return Fit::Now;
            };
            return self.agree(earlier, ty, rigidity);
        }
        let ty = self.resolve(ty);
        match (pattern.shape(), ty.shape()) {
            _ if self.is_unknown(&ty, rigidity) => Fit::Perhaps,
            (Shape::Con(left), Shape::Con(right)) if left == right => Fit::Now,
            _ => pattern.split().zip(ty.split()).map_or(Fit::Never, |(pattern, ty)| {
                self.fit(&pattern.0, &ty.0, rigidity, found).min(self.fit(&pattern.1, &ty.1, rigidity, found))
            }),
        }
    }

    /// Whether two types that one variable of a pattern stands for are the same.
    fn agree(&self, left: &Type, right: &Type, rigidity: Rigidity) -> Fit {
        let (left, right) = (self.resolve(left), self.resolve(right));
        match left.split().zip(right.split()) {
            _ if left.is_same_node(&right) => Fit::Now,
            Some((left, right)) => {
                self.agree(&left.0, &right.0, rigidity).min(self.agree(&left.1, &right.1, rigidity))
            }
            None if self.compare(&left, &right, false) => Fit::Now,
            None if self.is_unknown(&left, rigidity) || self.is_unknown(&right, rigidity) => Fit::Perhaps,
            None => Fit::Never,
        }
    }
}
