//! The code of thunks.
//!
//! A shared thunk keeps a frame that will overwrite its header with its value. A single-entry one
//! has no frame and no update: its body is in tail position. Either kind gets a blackhole's header
//! before other code runs, which has no pointers, so a running thunk keeps nothing alive.

use super::apply::Stub;
use super::bindings::Captures;
use super::expr::Next;
use super::{Converter, Mode};
use crate::stg::{Callee, End, Local, Object, Operand, Site, SiteId, Step, Updating};
use lhc_core::ir::{self, Atom, Binding, Expr, Pattern, PrimOp, Rep, Scalar, Var};
use lhc_rt_gc::layout::{Header, Kind, WORD, static_thunk, tag};
use lhc_runtime::abi::{Routine, ThunkSite};
use std::mem::offset_of;

const FIRST_FIELD: i32 = WORD as i32;
const SECOND_FIELD: i32 = 2 * FIRST_FIELD;

/// How a shared thunk ends.
#[derive(Clone, Copy, Debug)]
pub struct Update {
    thunk: Local,
    is_static: bool,
    site: Option<SiteId>,
}

impl Converter<'_> {
    fn is_single_entry(&self, binding: &Binding) -> bool {
        // After an interruption, any thunk may be entered again.
        binding.update == ir::Update::Once && self.mode != Mode::Interruptible
    }

    /// The words after the header that a thunk needs for what it may be overwritten with.
    fn least_fields(&self, single_entry: bool) -> usize {
        usize::from(!single_entry) + usize::from(self.mode == Mode::Instrumented)
    }

    fn add_site(&mut self, binding: &Binding) -> Option<SiteId> {
        (self.mode == Mode::Instrumented).then(|| {
            let location = self.sources.locate(self.program.vars[binding.var].span);
            self.sites.push(Site {
                name: self.program.vars.name(binding.var).into(),
                position: location
                    .map_or_else(|| format!("<in {}>", self.global), |location| location.to_string()),
                single_entry: self.is_single_entry(binding),
            });
            SiteId(self.sites.len() as u32 - 1)
        })
    }

    pub(super) fn thunk(&mut self, binding: &Binding, local: Local) -> Object {
        let captures = self.captures(self.scopes.free_in_thunk(binding.var), None);
        let single_entry = self.is_single_entry(binding);
        let least = self.least_fields(single_entry);
        let site = self.add_site(binding);
        site.inspect(|&site| self.code.count(Operand::Site(site), offset_of!(ThunkSite, thunks)));
        let header = match self.selection(&binding.rhs).filter(|_| captures.fields.len() == 1) {
            Some((_, field)) => Header::new(Kind::Selector, 1, 0).with_number(field),
            None => self.header(Kind::Thunk, &captures.reps, least),
        };
        let header = self.thunk_code(binding, &captures, site, header, false);
        Object {
            local,
            tag: tag::THUNK,
            words: captures.words(header),
            padding: least.saturating_sub(captures.fields.len()),
        }
    }

    pub(super) fn static_thunk(&mut self, binding: &Binding) -> Vec<Operand> {
        let site = self.add_site(binding);
        let selection = self.selection(&binding.rhs);
        let header = selection.map_or(Header::new(Kind::Thunk, 0, 0), |(_, field)| {
            Header::new(Kind::Selector, 0, 0).with_number(field)
        });
        let header = self.thunk_code(binding, &Captures::default(), site, header, true);
        let scratch = [Operand::Word(0); static_thunk::SCRATCH_WORDS];
        [header]
            .into_iter()
            .chain(scratch)
            .chain([header])
            .chain(selection.map(|(record, _)| self.var(record)))
            .collect()
    }

    /// If `rhs` only selects a field: the record, and the field's place among its pointers.
    fn selection(&self, rhs: &Expr) -> Option<(Var, usize)> {
        let Expr::Case(case) = rhs else { return None };
        let (&Expr::Atom(Atom::Var(record)), [alt]) = (&case.scrutinee, &case.alts[..]) else { return None };
        let (Pattern::Con(con), Expr::Atom(Atom::Var(selected))) = (alt.pattern, &alt.body) else {
            return None;
        };
        let place = alt
            .fields
            .iter()
            .filter(|&&field| self.rep(field).is_pointer())
            .position(|field| field == selected)?;
        let suits = self.program.siblings(con).len() == 1 && place <= Header::MAX_SELECTED_FIELD;
        // What the collector selects would go uncounted.
        (suits && self.mode != Mode::Instrumented).then_some((record, place))
    }

    /// Writes a thunk's code, and returns its whole header.
    fn thunk_code(
        &mut self,
        binding: &Binding,
        captures: &Captures,
        site: Option<SiteId>,
        header: Header,
        is_static: bool,
    ) -> Operand {
        let single_entry = self.is_single_entry(binding);
        let body = self.nested(|this| {
            let thunk = this.code.param(Rep::Lazy);
            let mut fields = this.code.unpack(thunk, FIRST_FIELD, &captures.reps);
            if let Some(site) = site.map(Operand::Site) {
                this.code.count(site, offset_of!(ThunkSite, entered));
                if is_static {
                    this.code.count(site, offset_of!(ThunkSite, thunks));
                }
                // The first field is about to be overwritten.
                for (field, &rep) in fields.iter_mut().zip(&captures.reps) {
                    *field = this.code.define(rep, |result| Step::Copy { result, value: *field });
                }
            }
            this.bind_captures(captures, &fields);
            let next = match site {
                _ if !single_entry => this.begin_shared(Update { thunk, is_static, site }),
                Some(site) => {
                    this.code.store(Operand::Site(site), thunk.into(), FIRST_FIELD);
                    this.overwrite_single_entry(thunk, Stub::Spent, 1)
                }
                None if header.pointers() > 0 => this.overwrite_single_entry(thunk, Stub::Blackhole, 0),
                None => Next::Return,
            };
            this.expr(&binding.rhs, next);
        });
        let code = self.share_code(self.code_name(self.program.vars.name(binding.var)), body);
        Operand::Header(code, header.with(if single_entry { Header::SINGLE_ENTRY } else { 0 }))
    }

    fn overwrite_single_entry(&mut self, thunk: Local, stub: Stub, raw_words: usize) -> Next {
        let header = Header::new(Kind::Thunk, 0, raw_words).with(Header::SINGLE_ENTRY);
        let header = Operand::Header(self.stub(stub), header);
        self.code.store(header, thunk.into(), 0);
        Next::Return
    }

    fn begin_shared(&mut self, update: Update) -> Next {
        let thunk = update.thunk;
        let blackhole = if self.mode == Mode::Interruptible {
            self.mark_running(thunk.into());
            None
        } else {
            Some(Operand::Header(
                self.stub(Stub::Blackhole),
                Header::new(Kind::Thunk, 0, self.least_fields(false)),
            ))
        };
        self.code.body.updating = Some(Updating { thunk, blackhole });
        if update.is_static {
            self.code.call(Callee::Routine(Routine::EnterStaticThunk), vec![thunk.into()], &[]);
        }
        Next::Update(update)
    }

    /// In place of a blackhole, a mark that leaves the thunk able to start again.
    fn mark_running(&mut self, thunk: Operand) {
        let running = usize::from(Header::new(Kind::Thunk, 0, 0).with(Header::RUNNING).top_byte());
        let offset = Header::TOP_BYTE as i32;
        let top_byte = self.code.load(Rep::Word, Scalar::U8, thunk, offset);
        let state = self.code.with_constant(
            PrimOp::And,
            top_byte,
            usize::from(!Header(Header::SINGLE_ENTRY).top_byte()),
        );
        let looping = self.code.with_constant(PrimOp::Eq, state, running);
        let (fresh, looping) = self.code.branch(looping);
        self.code.current = looping;
        self.code.call(Callee::Routine(Routine::Loop), Vec::new(), &[]);
        self.code.current = fresh;
        self.code.push(Step::Store {
            value: Operand::bits(running),
            address: thunk,
            offset,
            scalar: Scalar::U8,
        });
    }

    pub(super) fn update(&mut self, update: Update, value: Operand) {
        let mut header = value;
        if let Some(site) = update.site.map(Operand::Site) {
            // An indirection would hide the second entry, so that gets code of its own.
            self.code.count(site, offset_of!(ThunkSite, updates));
            self.code.store(value, update.thunk.into(), FIRST_FIELD);
            self.code.store(site, update.thunk.into(), SECOND_FIELD);
            header = Operand::Header(self.stub(Stub::Evaluated), Header::new(Kind::Thunk, 1, 1));
        }
        self.code.end(End::Update { header, value, always_remember: update.is_static });
    }

    pub(super) fn evaluated_stub(&mut self) {
        let thunk = self.code.param(Rep::Lazy);
        let fields = self.code.unpack(thunk, FIRST_FIELD, &[Rep::Value, Rep::Word]);
        self.code.count(fields[1], offset_of!(ThunkSite, reentered));
        self.code.body.updating = Some(Updating { thunk, blackhole: None });
        self.code.end(End::Update { header: fields[0], value: fields[0], always_remember: true });
    }

    pub(super) fn spent_stub(&mut self) {
        let thunk = self.code.param(Rep::Lazy);
        let site = self.code.unpack(thunk, FIRST_FIELD, &[Rep::Word]);
        self.code.call(Callee::Routine(Routine::SecondEntry), site, &[]);
    }

    pub(super) fn rethrow_stub(&mut self) {
        let thunk = self.code.param(Rep::Lazy);
        let exception = self.code.unpack(thunk, FIRST_FIELD, &[Rep::Lazy]);
        self.primitive(PrimOp::Raise, exception);
    }

    pub(super) fn share_stub(&mut self) {
        let thunk = self.code.param(Rep::Lazy);
        let value = self.code.unpack(thunk, FIRST_FIELD, &[Rep::Lazy])[0];
        self.begin_shared(Update { thunk, is_static: false, site: None });
        let value = self.code.define(Rep::Value, |result| Step::Evaluate { result, value });
        // It may have been a top-level selector.
        self.code.end(End::Update { header: value, value, always_remember: true });
    }
}
