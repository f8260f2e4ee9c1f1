//! What the compiler tells the collector about code, as one writable array of `u32`.
//!
//! A *site* describes a frame during one call. A *node* stands for something that can still reach
//! a top-level thunk: a static object, a piece of code, or the rest of a function after a call.
//! A major collection marks nodes, and forgets the values of the top-level thunks it did not reach.
//!
//! ```text
//! table = code count, offset of the codes, node*, code*
//! node  = mark, address of its top-level thunk or 0 (two words), child count, link*
//! code  = address (two words), link, site count, site*
//! site  = return offset, link, distance from the frame pointer down to slot 0, role,
//!         bitmap length, bitmap of the slots that hold pointers
//! link  = distance from this word to a node, or 0
//! ```

use crate::layout::WORD;
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::ptr::NonNull;

/// What a throw has to do about a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// The frame will update the thunk in this slot.
    Update(u32),
    /// Slots 1 and 2 hold the stack pointer and the address at which to resume.
    Catch,
}

const CATCH: u32 = u32::MAX;
const NODE_WORDS: usize = 4;
const SITE_WORDS: usize = 5;

#[derive(Clone, Debug)]
pub struct SiteSpec {
    /// From the start of the code.
    pub return_offset: u32,
    pub node: Option<u32>,
    pub slots_below_frame_pointer: u32,
    pub role: Role,
    pub pointer_slots: Vec<u32>,
}

/// Builds a table. Addresses are left for the linker: the builder says where they go.
#[derive(Debug)]
pub struct TableBuilder {
    words: Vec<u32>,
    node_starts: Vec<usize>,
}

impl TableBuilder {
    /// Starts a table, given the children of each node.
    pub fn new(nodes: &[Vec<u32>]) -> TableBuilder {
        let mut next = 2;
        let mut node_starts = Vec::with_capacity(nodes.len());
        for children in nodes {
            node_starts.push(next);
            next += NODE_WORDS + children.len();
        }
        let mut table = TableBuilder { words: vec![0, next as u32], node_starts };
        for children in nodes {
            table.words.extend([0, 0, 0, children.len() as u32]);
            children.iter().for_each(|&child| table.link(Some(child)));
        }
        table
    }

    /// The byte offset of a node.
    pub fn node_offset(&self, node: u32) -> usize {
        self.node_starts[node as usize] * 4
    }

    /// The byte offset at which the address of a node's top-level thunk goes.
    pub fn thunk_offset(&self, node: u32) -> usize {
        self.node_offset(node) + 4
    }

    /// Adds a piece of code, and returns the byte offset at which its address goes.
    pub fn add_code(&mut self, node: Option<u32>, sites: &[SiteSpec]) -> usize {
        let address = self.words.len() * 4;
        self.words[0] += 1;
        self.words.extend([0, 0]);
        self.link(node);
        self.words.push(sites.len() as u32);
        for site in sites {
            self.words.push(site.return_offset);
            self.link(site.node);
            let role = match site.role {
                Role::Plain => 0,
                Role::Update(slot) => slot + 1,
                Role::Catch => CATCH,
            };
            let length = site.pointer_slots.iter().max().map_or(0, |last| last / 32 + 1);
            self.words.extend([site.slots_below_frame_pointer, role, length]);
            let bitmap = self.words.len();
            self.words.resize(bitmap + length as usize, 0);
            for slot in &site.pointer_slots {
                self.words[bitmap + *slot as usize / 32] |= 1 << (slot % 32);
            }
        }
        address
    }

    pub fn finish(self) -> Vec<u8> {
        self.words.into_iter().flat_map(u32::to_le_bytes).collect()
    }

    fn link(&mut self, node: Option<u32>) {
        let here = self.words.len();
        self.words.push(node.map_or(0, |node| self.node_starts[node as usize].wrapping_sub(here) as u32));
    }
}

/// A place in a registered table. Tables are never freed, which is what makes reading them safe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Cursor(*mut u32);

impl Cursor {
    fn at(self, index: usize) -> Cursor {
        Cursor(self.0.wrapping_add(index))
    }

    fn get(self, index: usize) -> u32 {
        // SAFETY: cursors come from `Tables::register`, and are only moved as the format says.
        unsafe { *self.0.add(index) }
    }

    fn link(self, index: usize) -> Option<Node> {
        let distance = self.get(index) as i32;
        (distance != 0).then(|| Node(Cursor(self.at(index).0.wrapping_offset(distance as isize))))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node(Cursor);

impl Node {
    /// # Safety
    /// `address` is that of a node in a registered table.
    pub unsafe fn at(address: usize) -> Node {
        Node(Cursor(address as *mut u32))
    }

    pub fn is_marked(self, epoch: u32) -> bool {
        self.0.get(0) == epoch
    }

    /// Marks the node, and says whether that is news.
    pub fn mark(self, epoch: u32) -> bool {
        // SAFETY: as for `Cursor::get`; the table is writable.
        unsafe { self.0.0.replace(epoch) != epoch }
    }

    pub fn thunk(self) -> Option<usize> {
        Some(self.0.get(1) as usize).filter(|&address| address != 0)
    }

    pub fn children(self) -> impl Iterator<Item = Node> {
        (0..self.0.get(3) as usize).filter_map(move |child| self.0.link(NODE_WORDS + child))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Site(NonNull<u32>);

impl Site {
    fn cursor(self) -> Cursor {
        Cursor(self.0.as_ptr())
    }

    pub fn node(self) -> Option<Node> {
        self.cursor().link(1)
    }

    pub fn role(self) -> Role {
        match self.cursor().get(3) {
            0 => Role::Plain,
            CATCH => Role::Catch,
            slot => Role::Update(slot - 1),
        }
    }

    pub fn slot(self, frame: usize, slot: u32) -> usize {
        frame - self.cursor().get(2) as usize + slot as usize * WORD
    }

    /// Visits the address of each slot of `frame` that holds a pointer.
    #[inline(always)]
    pub fn for_roots(self, frame: usize, mut visit: impl FnMut(usize)) {
        for index in 0..self.cursor().get(4) {
            let mut bits = self.cursor().get(SITE_WORDS + index as usize);
            while bits != 0 {
                visit(self.slot(frame, index * 32 + bits.trailing_zeros()));
                bits &= bits - 1;
            }
        }
    }
}

/// The tables of all loaded code. A call with nothing to say has no site.
#[derive(Debug, Default)]
pub(crate) struct Tables {
    /// Not indexed yet: a program that never collects never pays for that.
    pending: Vec<Cursor>,
    sites: FxHashMap<u32, Site>,
    codes: FxHashMap<u32, Node>,
    recent_sites: RecentSites,
}

/// The latest answers, by the low bits of the return address. A program's stacks hold few distinct calls.
#[derive(Debug)]
struct RecentSites([Cell<(usize, Option<Site>)>; RecentSites::COUNT]);

impl RecentSites {
    const COUNT: usize = 256;
}

impl Default for RecentSites {
    fn default() -> RecentSites {
        RecentSites([const { Cell::new((0, None)) }; RecentSites::COUNT])
    }
}

impl Tables {
    /// # Safety
    /// `table` came from a [`TableBuilder`], has its addresses filled in, and outlives `self`.
    pub unsafe fn register(&mut self, table: *mut u32) {
        self.pending.push(Cursor(table));
    }

    #[inline(always)]
    pub fn index(&mut self) {
        if !self.pending.is_empty() {
            self.index_pending();
        }
    }

    #[cold]
    fn index_pending(&mut self) {
        for table in self.pending.drain(..) {
            self.sites.reserve(2 * table.get(0) as usize);
            let mut next = table.at(table.get(1) as usize);
            for _ in 0..table.get(0) {
                let (address, sites) = (next.get(0), next.get(3));
                self.codes.extend(next.link(2).map(|node| (address, node)));
                next = next.at(4);
                for _ in 0..sites {
                    self.sites.extend(NonNull::new(next.0).map(|site| (address + next.get(0), Site(site))));
                    next = next.at(SITE_WORDS + next.get(4) as usize);
                }
            }
        }
    }

    #[inline(always)]
    pub fn site(&self, return_address: usize) -> Option<Site> {
        let recent = &self.recent_sites.0[(return_address >> 2) % RecentSites::COUNT];
        if recent.get().0 != return_address {
            recent.set((return_address, self.find_site(return_address)));
        }
        recent.get().1
    }

    #[cold]
    #[inline(never)]
    fn find_site(&self, return_address: usize) -> Option<Site> {
        self.sites.get(&u32::try_from(return_address).ok()?).copied()
    }

    pub fn node_of_code(&self, code: u32) -> Option<Node> {
        self.codes.get(&code).copied()
    }
}
