//! Names in patterns.

use super::Resolver;
use super::bindings::Site;
use lhc_haskell_syntax::ast::*;

impl Resolver<'_> {
    pub(super) fn pattern(&mut self, pattern: &mut Pattern, site: Site) {
        use PatternKind::*;
        match &mut pattern.kind {
            Wildcard | Literal(_) | Negative(_) => {}
            Var(name) | NPlusK(name, _) => self.bind(name, site),
            As(name, inner) => {
                self.bind(name, site);
                self.pattern(inner, site);
            }
            Con(constructor, parts) => {
                self.constructor(constructor);
                parts.iter_mut().for_each(|part| self.pattern(part, site));
            }
            Record(constructor, record) => {
                self.constructor(constructor);
                let variable = |name: Ident| Pattern { span: name.span, kind: Var(name) };
                self.expand_fields(Some(constructor), record, |_, _| true, variable);
                record
                    .fields
                    .iter_mut()
                    .flat_map(|field| &mut field.1)
                    .for_each(|part| self.pattern(part, site));
            }
            Operators(links) => {
                for link in links.iter_mut() {
                    match link {
                        Link::Operand(operand) => self.pattern(operand, site),
                        Link::Operator(operator) => self.constructor(operator),
                        Link::Minus(_) => {}
                    }
                }
                *pattern = self.group(std::mem::take(links));
            }
            Tuple(parts) | UnboxedTuple(parts) | List(parts) => {
                parts.iter_mut().for_each(|part| self.pattern(part, site))
            }
            Lazy(inner) | Bang(inner) => self.pattern(inner, site),
            View(function, inner) => {
                self.expr(function);
                self.pattern(inner, site);
            }
            Typed(inner, ty) => {
                self.pattern(inner, site);
                self.ty(ty);
            }
        }
    }
}
