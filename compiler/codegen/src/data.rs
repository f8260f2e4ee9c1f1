//! A program's data: its texts, and one block with its descriptor, thunk sites and static objects.

use crate::lower::Symbol;
use crate::stg::reach::Reach;
use crate::stg::{CodeId, Operand, Unit};
use lhc_core::ir::{Program, TextId};
use lhc_rt_gc::layout::{WORD, tag};
use lhc_rt_gc::tables::{SiteSpec, TableBuilder};
use lhc_runtime::abi::{Module, ThunkSite};
use rustc_hash::FxHashMap;
use std::mem::offset_of;

/// Bytes, and the places in them that get a symbol's address plus an offset.
#[derive(Debug, Default)]
pub struct Blob {
    pub bytes: Vec<u8>,
    pub addresses: Vec<(usize, Symbol, i64)>,
}

impl Blob {
    fn put_word(&mut self, at: usize, word: u64) {
        self.bytes[at..at + WORD].copy_from_slice(&word.to_le_bytes());
    }

    fn put_address(&mut self, at: usize, symbol: Symbol, offset: usize) {
        self.addresses.push((at, symbol, offset as i64));
    }

    fn add_text(&mut self, text: &[u8]) -> usize {
        self.bytes.extend(text);
        self.bytes.push(0);
        self.bytes.len() - text.len() - 1
    }
}

#[derive(Debug)]
pub struct DataLayout {
    /// The offset of each static object, with its tag.
    statics: Vec<usize>,
    size: usize,
    text_offsets: FxHashMap<TextId, usize>,
    /// The texts that the program uses.
    texts: Vec<u8>,
}

const SITES: usize = size_of::<Module>();

impl DataLayout {
    pub fn new(program: &Program, unit: &Unit) -> DataLayout {
        let mut size = SITES + unit.sites.as_ref().map_or(0, Vec::len) * size_of::<ThunkSite>();
        let mut statics = Vec::with_capacity(unit.statics.len());
        for object in &unit.statics {
            statics.push(size + WORD + object.tag);
            size += (1 + object.words.len()) * WORD;
        }
        let (mut texts, mut text_offsets) = (Blob::default(), FxHashMap::default());
        let mut note = |operand| {
            if let Operand::Text(text) = operand {
                text_offsets.entry(text).or_insert_with(|| texts.add_text(&program.texts[text.index()]));
            }
        };
        for block in unit.codes.iter().flat_map(|code| &code.body.blocks) {
            block.steps.iter().for_each(|step| step.for_operands(&mut note));
            block.end.for_operands(&mut note);
        }
        unit.statics.iter().flat_map(|object| &object.words).copied().for_each(note);
        DataLayout { statics, size, text_offsets, texts: texts.bytes }
    }

    /// An operand that the linker fills in, as a symbol and an offset.
    pub fn address(&self, operand: Operand) -> Option<(Symbol, i64)> {
        let (symbol, offset) = match operand {
            Operand::Text(text) => (Symbol::Texts, self.text_offsets[&text]),
            Operand::Static(object) => (Symbol::Data, self.statics[object.index()]),
            Operand::Header(code, header) => (Symbol::Code(code), header.0),
            Operand::Site(site) => (Symbol::Data, SITES + site.index() * size_of::<ThunkSite>()),
            _ => return None,
        };
        Some((symbol, offset as i64))
    }

    /// The contents of the three data symbols, given the sites of each piece of code.
    pub fn blobs<'a>(
        &self,
        unit: &Unit,
        reach: &Reach,
        sites: impl Iterator<Item = &'a [SiteSpec]>,
    ) -> [(Symbol, Blob); 3] {
        let mut texts = Blob { bytes: self.texts.clone(), ..Blob::default() };
        let mut data = Blob { bytes: vec![0; self.size], ..Blob::default() };
        let mut table = Blob::default();
        describe(unit, &mut data, &mut texts);

        let mut builder = TableBuilder::new(&reach.nodes);
        for ((object, tagged), node) in unit.statics.iter().zip(&self.statics).zip(&reach.of_static) {
            let start = tagged - object.tag;
            if let Some(node) = *node {
                data.put_address(start - WORD, Symbol::Table, builder.node_offset(node));
                if object.tag == tag::THUNK {
                    table.put_address(builder.thunk_offset(node), Symbol::Data, start);
                }
            }
            for (at, &word) in (start..).step_by(WORD).zip(&object.words) {
                match word {
                    Operand::Word(word) => data.put_word(at, word as u64),
                    Operand::Double(bits) => data.put_word(at, bits),
                    _ => {
                        data.addresses.extend(self.address(word).map(|(symbol, offset)| (at, symbol, offset)))
                    }
                }
            }
        }
        for ((code, sites), &node) in (0..).map(CodeId).zip(sites).zip(&reach.of_code) {
            if node.is_some() || !sites.is_empty() {
                table.put_address(builder.add_code(node, sites), Symbol::Code(code), 0);
            }
        }
        table.bytes = builder.finish();
        texts.bytes.push(0);
        [(Symbol::Data, data), (Symbol::Table, table), (Symbol::Texts, texts)]
    }
}

/// Writes the [`Module`] and its [`ThunkSite`]s.
fn describe(unit: &Unit, data: &mut Blob, texts: &mut Blob) {
    unit.entry.inspect(|&entry| data.put_address(offset_of!(Module, entry), Symbol::Code(entry), 0));
    data.put_address(offset_of!(Module, table), Symbol::Table, 0);
    data.put_address(offset_of!(Module, share_code), Symbol::Code(unit.support.share), 0);
    data.put_address(offset_of!(Module, rethrow_code), Symbol::Code(unit.support.rethrow), 0);
    data.put_word(offset_of!(Module, max_allocation), unit.max_allocation as u64);
    let Some(sites) = &unit.sites else { return };
    data.put_address(offset_of!(Module, sites), Symbol::Data, SITES);
    data.put_word(offset_of!(Module, site_count), sites.len() as u64);
    for (start, site) in (SITES..).step_by(size_of::<ThunkSite>()).zip(sites) {
        data.put_word(start + offset_of!(ThunkSite, single_entry), site.single_entry.into());
        for (field, text) in
            [(offset_of!(ThunkSite, name), &site.name), (offset_of!(ThunkSite, position), &site.position)]
        {
            data.put_address(start + field, Symbol::Texts, texts.add_text(text.as_bytes()));
        }
    }
}
