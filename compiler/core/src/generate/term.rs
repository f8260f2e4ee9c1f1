//! Generated text as a tree, so that it can be shrunk.

use super::types::Ty;
use std::fmt;

/// Marks the place of a part in a template. No Core token holds it.
pub const PART: &str = "§";

#[derive(Clone, Debug)]
pub struct Term {
    template: String,
    parts: Vec<Term>,
    /// The type of an expression, and the simplest text that can replace it.
    /// A declaration has no type, and no text at all replaces it.
    ty: Option<Ty>,
    simplest: String,
    /// The name that a `let` gives to the first part.
    binds: Option<String>,
}

impl Term {
    pub(super) fn new(template: impl Into<String>, parts: Vec<Term>) -> Term {
        Term { template: template.into(), parts, ty: None, simplest: String::new(), binds: None }
    }

    pub(super) fn leaf(text: impl Into<String>) -> Term {
        Term::new(text, Vec::new())
    }

    pub(super) fn typed(self, ty: &Ty, simplest: String) -> Term {
        Term { ty: Some(ty.clone()), simplest, ..self }
    }

    pub(super) fn binding(self, name: &str) -> Term {
        Term { binds: Some(name.into()), ..self }
    }

    fn substitute(&mut self, name: &str, value: &Term) {
        if self.template == name {
            *self = value.clone();
        } else {
            self.parts.iter_mut().for_each(|part| part.substitute(name, value));
        }
    }

    /// A smaller term on which `fails` still holds, such that no single step makes it smaller yet.
    /// A step may break scoping, so `fails` must give `false` for text that does not compile.
    pub fn shrink(mut self, mut fails: impl FnMut(&str) -> bool) -> Term {
        loop {
            let before = self.to_string().len();
            self.shrink_parts(&mut Vec::new(), &mut fails);
            if self.to_string().len() == before {
                return self;
            }
        }
    }

    fn at(&mut self, path: &[usize]) -> &mut Term {
        path.iter().fold(self, |term, &index| &mut term.parts[index])
    }

    /// Last parts first, because they use the earlier ones.
    fn shrink_parts(&mut self, path: &mut Vec<usize>, fails: &mut impl FnMut(&str) -> bool) {
        for index in (0..self.at(path).parts.len()).rev() {
            path.push(index);
            while self.replace(path, fails) {}
            self.shrink_parts(path, fails);
            path.pop();
        }
    }

    fn replace(&mut self, path: &[usize], fails: &mut impl FnMut(&str) -> bool) -> bool {
        let original = self.at(path).clone();
        let mut candidates =
            vec![Term { template: original.simplest.clone(), parts: Vec::new(), ..original.clone() }];
        if let Some(ty) = &original.ty {
            original.nearest_of_type(ty, &mut candidates);
        }
        if let (Some(name), Some(value)) = (&original.binds, original.parts.first()) {
            candidates[1..].iter_mut().for_each(|candidate| candidate.substitute(name, value));
        }
        let size = original.to_string().len();
        for candidate in candidates.into_iter().filter(|it| it.to_string().len() < size) {
            *self.at(path) = candidate;
            if fails(&self.to_string()) {
                return true;
            }
        }
        *self.at(path) = original;
        false
    }

    fn nearest_of_type(&self, ty: &Ty, found: &mut Vec<Term>) {
        for part in &self.parts {
            if part.ty.as_ref() == Some(ty) {
                found.push(part.clone())
            } else {
                part.nearest_of_type(ty, found)
            }
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = self.parts.iter();
        self.template.split(PART).try_for_each(|text| {
            out.write_str(text)?;
            parts.next().map_or(Ok(()), |part| part.fmt(out))
        })
    }
}
