//! The form of each constructor, which depends on its type's declaration alone.

use super::{Converter, offset, pack};
use crate::stg::{Operand, Step};
use lhc_core::ir::{ConId, ConInfo, PrimOp, Program, Rep, Var};
use lhc_rt_gc::layout::{Kind, WORD, tag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Nullary,
    /// An immediate if its word fits, and otherwise an object with the tag [`tag::OBJECT`].
    Small,
    /// No header, and this tag.
    Pair(usize),
    /// A header, and this tag, which it shares only in a type with many constructors.
    Boxed(usize),
}

pub fn forms(program: &Program) -> Vec<Form> {
    let is_pair =
        |con: &ConInfo| con.tag < 2 && con.fields.len() == 2 && con.fields.iter().all(|rep| rep.is_pointer());
    let mut forms = vec![Form::Nullary; program.cons.len()];
    for data in &program.datas {
        let with_fields =
            || data.cons.iter().map(|&id| (id, program.con(id))).filter(|(_, con)| !con.fields.is_empty());
        let many = with_fields().filter(|(_, con)| !is_pair(con)).count() > tag::CONSTRUCTORS.len();
        let mut tags = tag::CONSTRUCTORS.into_iter().filter(|_| !many);
        for (id, con) in with_fields() {
            forms[id.index()] = if is_pair(con) && !many {
                Form::Pair(tag::PAIRS[con.tag as usize])
            } else {
                let tag = tags.next().unwrap_or(tag::OBJECT);
                if con.tag == 0 && con.fields == [Rep::Word] { Form::Small } else { Form::Boxed(tag) }
            };
        }
    }
    forms
}

pub fn nullary(place: u32) -> i64 {
    i64::from(place) << tag::BITS | tag::NULLARY as i64
}

pub fn fits_immediate(word: i64) -> bool {
    word << tag::BITS >> tag::BITS == word
}

impl Form {
    /// The tag of a pointer to an object of this form.
    pub fn tag(self) -> usize {
        match self {
            Form::Pair(tag) | Form::Boxed(tag) => tag,
            Form::Nullary | Form::Small => tag::OBJECT,
        }
    }
}

impl Converter<'_> {
    /// The value of a constructor that needs no object, or only one that it makes itself.
    pub(super) fn immediate(
        &mut self,
        con: ConId,
        fields: impl FnOnce(&Self) -> Vec<Operand>,
    ) -> Option<Operand> {
        match self.forms[con.index()] {
            Form::Nullary => Some(Operand::Word(nullary(self.program.con(con).tag))),
            Form::Small => match fields(self)[0] {
                Operand::Word(word) if fits_immediate(word) => {
                    Some(Operand::Word(word << tag::BITS | tag::SMALL as i64))
                }
                word @ Operand::Local(local) if self.scope.small.contains(&local) => {
                    let shifted = self.code.with_constant(PrimOp::ShiftLeft, word, tag::BITS as usize);
                    Some(self.code.compute(Rep::Value, PrimOp::Add, [shifted, Operand::bits(tag::SMALL)]))
                }
                word @ Operand::Local(_) => {
                    Some(self.code.define(Rep::Value, |result| Step::Box { result, word }))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// The words of a constructor's object.
    pub(super) fn constructor_words(&mut self, con: ConId, fields: &[Operand]) -> Vec<Operand> {
        let info = self.program.con(con);
        let header = match self.forms[con.index()] {
            Form::Pair(_) => None,
            _ => Some(Operand::bits(self.header(Kind::Constructor, &info.fields, 0).with_place(info.tag).0)),
        };
        pack(header, fields, &info.fields)
    }

    pub(super) fn construct(&mut self, con: ConId, fields: &[Operand]) -> Operand {
        if let Some(immediate) = self.immediate(con, |_| fields.to_vec()) {
            return immediate;
        }
        let (tag, words) = (self.forms[con.index()].tag(), self.constructor_words(con, fields));
        if fields.iter().all(|field| field.local().is_none()) {
            Operand::Static(self.add_static(tag, words))
        } else {
            self.code.allocate(tag, words)
        }
    }

    /// Binds `vars` to the fields of `value`, which is this constructor.
    pub(super) fn bind_fields(&mut self, con: ConId, value: Operand, vars: &[Var]) {
        let first = match self.forms[con.index()] {
            Form::Nullary => return,
            Form::Small => {
                let word = self.code.define(Rep::Word, |result| Step::Unbox { result, value });
                return self.bind(vars[0], word);
            }
            Form::Pair(tag) => offset(tag, 0),
            Form::Boxed(tag) => offset(tag, WORD),
        };
        let base = self.code.in_local(value, Rep::Value);
        let reps: Vec<Rep> = vars.iter().map(|&var| self.program.vars[var].rep).collect();
        let fields = self.code.unpack(base, first, &reps);
        vars.iter().zip(fields).for_each(|(&var, field)| self.bind(var, field));
    }
}
