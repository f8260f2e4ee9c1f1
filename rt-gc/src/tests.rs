//! The collector on hand-built objects and frames.

use crate::layout::{Header, Kind, WORD, array, static_thunk, tag};
use crate::memory::{read, write};
use crate::tables::{Role, SiteSpec, TableBuilder};
use crate::{Config, Cursors, Failure, Handler, Heap, Reservation};

const NIL: usize = tag::NULLARY;
const CONS: usize = tag::PAIRS[1];
const BARRIER: usize = 0xba77_1e70_0000;
const SHARE: u32 = 0x100;
/// Code whose node is that of the one top-level thunk.
const USER: usize = 0x200;
/// Return addresses, of frames whose slot 0 holds a pointer.
const PLAIN_CALL: usize = 0x310;
const UPDATE_CALL: usize = 0x320;
const CATCH_CALL: usize = 0x330;
const FRAME_WORDS: usize = 5;
const MB: usize = 1 << 20;

fn small(number: usize) -> usize {
    number << tag::BITS | tag::SMALL
}

fn get(address: usize) -> usize {
    // SAFETY: the tests pass addresses in the fixture's memory.
    unsafe { read(address) }
}

fn set(address: usize, word: usize) {
    // SAFETY: as for `get`.
    unsafe { write(address, word) }
}

struct Fixture {
    heap: Heap,
    cursors: Cursors,
    stack: Reservation,
    /// The youngest frame, which stands for the stub that calls the collector.
    frame: usize,
    static_thunk: usize,
    _statics: Reservation,
}

impl Fixture {
    fn new() -> Fixture {
        Fixture::with_limit(256 * MB)
    }

    fn with_limit(heap_max: usize) -> Fixture {
        let stack = Reservation::anywhere(16 * MB).unwrap();
        let statics = Reservation::at_one_of((256..2048).map(|megabytes| megabytes * MB), MB).unwrap();
        let (static_thunk, table) = (statics.start() + WORD, statics.start() + 4096);
        let site = |address: usize, role| SiteSpec {
            return_offset: address as u32 - 0x300,
            node: None,
            slots_below_frame_pointer: 3 * WORD as u32,
            role,
            pointer_slots: vec![0],
        };
        let mut builder = TableBuilder::new(&[vec![], vec![0]]);
        let sites = [
            site(PLAIN_CALL, Role::Plain),
            site(UPDATE_CALL, Role::Update(0)),
            site(CATCH_CALL, Role::Catch),
        ];
        let addresses = [
            (builder.add_code(None, &sites), 0x300),
            (builder.add_code(Some(1), &[]), USER),
            (builder.thunk_offset(0), static_thunk),
        ];
        set(static_thunk - WORD, table + builder.node_offset(0));
        let mut bytes = builder.finish();
        for (at, address) in addresses {
            bytes[at..at + WORD].copy_from_slice(&address.to_le_bytes());
        }
        for offset in [0, static_thunk::FRESH_HEADER] {
            set(static_thunk + offset, Header::new(Kind::Thunk, 0, 0).0);
        }
        let config = Config {
            heap_max,
            stack_max: 16 * MB,
            stack_end: stack.end(),
            nursery: None,
            nursery_max: 32 * MB,
            max_allocation: 16 * MB,
            stress: None,
            barrier: BARRIER,
        };
        let mut cursors = Cursors::default();
        let mut heap = Heap::new(config, &mut cursors).unwrap();
        // SAFETY: the table fits in the reservation, which lasts as long as the heap.
        unsafe {
            std::ptr::copy_nonoverlapping(bytes.as_ptr(), table as *mut u8, bytes.len());
            heap.register(table as *mut u32, SHARE);
        }
        Fixture { heap, cursors, frame: stack.end() - 2 * WORD, stack, static_thunk, _statics: statics }
    }

    fn object(&mut self, tag: usize, words: &[usize]) -> usize {
        let object = self.cursors.next;
        words.iter().enumerate().for_each(|(index, &word)| set(object + index * WORD, word));
        self.cursors.next += words.len() * WORD;
        object | tag
    }

    fn list(&mut self, length: usize) -> usize {
        (0..length).rev().fold(NIL, |tail, index| self.object(CONS, &[small(index), tail]))
    }

    fn thunk(&mut self, flags: usize, field: usize) -> usize {
        self.object(tag::THUNK, &[Header::new(Kind::Thunk, 1, 0).with(flags).0, field])
    }

    fn second_of(&mut self, record: usize) -> usize {
        self.object(tag::THUNK, &[Header::new(Kind::Selector, 1, 0).with_number(1).0, record])
    }

    fn update(&mut self, thunk: usize, value: usize) {
        set(thunk, value);
        // SAFETY: it is a thunk of this heap.
        unsafe { self.cursors.remember(thunk) };
    }

    /// The youngest frame stores `root` and makes a call. Returns the slot.
    fn call(&mut self, return_address: usize, root: usize) -> usize {
        let caller = self.frame;
        self.frame -= FRAME_WORDS * WORD;
        assert!(self.frame > self.stack.start());
        set(self.frame, caller);
        set(self.frame + WORD, return_address);
        set(caller - 3 * WORD, root);
        caller - 3 * WORD
    }

    fn try_collect(&mut self, major: bool, roots: &mut [usize]) -> Result<(), Failure> {
        self.heap.policy.major_at = if major { 0 } else { 1 << 40 };
        // Makes the old generation look full, until the sweep counts again.
        self.heap.large.bytes += usize::from(major) * 16 * MB;
        // SAFETY: the tests pass all their roots, and `call` makes well-formed frames.
        unsafe {
            self.heap.collect(&mut self.cursors, roots, self.frame)?;
            self.heap.verify(&self.cursors, roots, self.frame).map_err(Failure::Damaged)
        }
    }

    fn minor<const N: usize>(&mut self, mut roots: [usize; N]) -> [usize; N] {
        self.try_collect(false, &mut roots).unwrap();
        roots
    }

    fn major<const N: usize>(&mut self, mut roots: [usize; N]) -> [usize; N] {
        self.try_collect(true, &mut roots).unwrap();
        roots
    }

    fn promote(&mut self, value: usize) -> usize {
        let aged = self.minor([value]);
        self.minor(aged)[0]
    }

    fn in_use(&self) -> usize {
        self.heap.old.size + self.heap.survivors.size + self.heap.large.bytes
    }
}

fn assert_list(mut list: usize, length: usize) {
    for index in 0..length {
        assert_eq!((list & tag::MASK, get(list - CONS)), (CONS, small(index)));
        list = get(list - CONS + WORD);
    }
    assert_eq!(list, NIL);
}

#[test]
fn survivors_age_once_before_they_are_promoted() {
    let mut it = Fixture::new();
    let (list, _garbage) = (it.list(1000), it.list(1000));
    let [list] = it.minor([list]);
    assert_eq!((it.heap.survivors.size, it.heap.old.size), (16_000, 0));
    let [list] = it.minor([list]);
    assert_eq!((it.heap.survivors.size, it.heap.old.size), (0, 16_000));
    assert_eq!(it.minor([list]), [list]);
    assert_list(it.major([list])[0], 1000);
    it.major([]);
    assert_eq!(it.in_use(), 0);
    assert_eq!(it.heap.statistics(&it.cursors).allocated_bytes, 32_000);
}

#[test]
fn sharing_cycles_and_raw_words_are_kept() {
    let mut it = Fixture::new();
    let (decoy, node) = (it.list(1), it.cursors.next | tag::CONSTRUCTORS[2]);
    it.object(0, &[Header::new(Kind::Constructor, 1, 1).0, node, decoy]);
    let [first, second] = it.minor([node, node]);
    let object = first - tag::CONSTRUCTORS[2];
    assert_eq!((second, get(object + WORD), get(object + 2 * WORD)), (first, first, decoy));
    assert_eq!(it.in_use(), 3 * WORD);
}

#[test]
fn indirections_are_removed() {
    let mut it = Fixture::new();
    let (list, held) = (it.list(2), it.list(50));
    let (to_list, to_number) = (it.thunk(0, held), it.thunk(0, held));
    it.update(to_list, list);
    it.update(to_number, small(7));
    let [list, number] = it.minor([to_list, to_number]);
    assert_list(list, 2);
    assert_eq!((number, it.in_use()), (small(7), 32));
}

#[test]
fn an_updated_old_thunk_keeps_its_value_alive() {
    let mut it = Fixture::new();
    let thunk = it.thunk(0, NIL);
    let thunk = it.promote(thunk);
    let list = it.list(10);
    it.update(thunk, list);
    it.minor([thunk]);
    assert_list(get(thunk), 10);
}

#[test]
fn the_verifier_finds_a_missing_write_barrier() {
    let mut it = Fixture::new();
    let thunk = it.thunk(0, NIL);
    let thunk = it.promote(thunk);
    set(thunk, it.list(10));
    assert!(
        matches!(it.try_collect(false, &mut [thunk]), Err(Failure::Damaged(why)) if why.contains("no space"))
    );
}

#[test]
fn a_chain_of_selectors_lets_go_of_the_other_fields() {
    let mut it = Fixture::new();
    let mut chain = it.list(3);
    for _ in 0..5000 {
        let first = it.list(4);
        let pair = it.object(tag::PAIRS[0], &[first, chain]);
        chain = it.second_of(pair);
    }
    assert_list(it.minor([chain])[0], 3);
    assert_eq!(it.in_use(), 48);
}

#[test]
fn selectors_of_selectors_run_but_cyclic_and_waiting_ones_stay() {
    let mut it = Fixture::new();
    let inner = it.object(tag::PAIRS[0], &[NIL, small(4)]);
    let outer = it.object(tag::OBJECT, &[Header::new(Kind::Constructor, 2, 0).0, NIL, inner]);
    let record = it.second_of(outer);
    let nested = it.second_of(record);
    let own_field = it.object(tag::PAIRS[0], &[NIL, it.cursors.next + 2 * WORD]);
    let cyclic = it.second_of(own_field);
    let own_record = it.second_of(it.cursors.next);
    let unevaluated = it.thunk(0, NIL);
    let waiting = it.second_of(unevaluated);
    let [nested, staying @ ..] = it.minor([nested, cyclic, own_record, waiting]);
    assert_eq!(nested, small(4));
    assert!(staying.iter().all(|&thunk| Header(get(thunk)).is(Kind::Selector)));
}

#[test]
fn a_shared_selector_still_shares_a_single_entry_field() {
    let mut it = Fixture::new();
    let (first, once) = (it.list(100), it.thunk(Header::SINGLE_ENTRY, NIL));
    let pair = it.object(tag::PAIRS[0], &[first, once]);
    let selector = it.second_of(pair);
    let [shared] = it.minor([selector]);
    assert_eq!((Header(get(shared)).code(), it.in_use()), (SHARE, 32));
    assert!(Header(get(get(shared + WORD))).has(Header::SINGLE_ENTRY));
}

#[test]
fn only_marked_cards_of_an_old_array_are_scanned() {
    for length in [1000, 100_000] {
        let mut it = Fixture::new();
        // SAFETY: the element is an immediate.
        let value = unsafe { it.heap.new_array(&mut it.cursors, length, NIL) }.unwrap();
        let value = it.promote(value);
        let element = |index| value - tag::OBJECT + array::ELEMENTS + index * WORD;
        let (noted, unnoted) = (it.list(5), it.list(5));
        set(element(length - 1), noted);
        set(element(0), unnoted);
        // SAFETY: the array has this element.
        unsafe { Heap::note_array_writes(&mut it.cursors, value, length - 1, 1) };
        it.minor([]);
        assert_eq!(get(element(0)), unnoted);
        set(element(0), NIL);
        assert_eq!(it.promote(value), value);
        assert_list(get(element(length - 1)), 5);
    }
}

#[test]
fn large_objects_stay_put_until_they_are_freed() {
    let mut it = Fixture::new();
    let [kept, _] = [MB, 2 * MB].map(|length| it.heap.new_bytes(&mut it.cursors, length, true).unwrap());
    assert_eq!(it.major([kept]), [kept]);
    assert_eq!(it.in_use(), array::bytes_size(MB));
    assert_eq!(it.heap.new_bytes(&mut it.cursors, usize::MAX, true), Err(Failure::Full));
}

#[test]
fn a_top_level_thunk_lives_only_while_code_can_reach_it() {
    let mut it = Fixture::new();
    let (thunk, list) = (it.static_thunk, it.list(100));
    // SAFETY: it is a top-level thunk with a node.
    unsafe { it.heap.enter_static_thunk(thunk) };
    it.update(thunk, list);
    let user = it.object(tag::OBJECT, &[Header::new(Kind::Function, 0, 0).with(USER).0]);
    it.major([user]);
    assert_list(get(thunk), 100);
    it.major([]);
    assert_eq!((get(thunk), it.in_use()), (get(thunk + static_thunk::FRESH_HEADER), 0));
}

#[test]
fn a_minor_collection_stops_at_the_watermark() {
    let mut it = Fixture::new();
    let slots: Vec<usize> = (0..20_000)
        .map(|_| {
            let list = it.list(2);
            it.call(PLAIN_CALL, list)
        })
        .collect();
    it.minor([]);
    let (oldest, young) = (get(slots[0]), it.list(1));
    set(slots[0], young);
    // The verifier looks at every frame, and so sees what the collector did not.
    assert!(matches!(it.try_collect(false, &mut []), Err(Failure::Damaged(_))));
    assert_eq!(get(slots[0]), young);
    set(slots[0], oldest);
    it.major([]);
    slots.into_iter().for_each(|slot| assert_list(get(slot), 2));
}

#[test]
fn a_throw_poisons_running_thunks_and_pops_watermarks() {
    let mut it = Fixture::new();
    let no_watermarks = it.cursors.watermarks;
    let (outside, inside) = (it.thunk(0, NIL), it.thunk(0, NIL));
    let outside = it.call(UPDATE_CALL, outside);
    let (frame_pointer, record) = (it.frame, it.call(CATCH_CALL, NIL));
    set(record + WORD, 111);
    set(record + 2 * WORD, 222);
    let inside = it.call(UPDATE_CALL, inside);
    (0..5000).for_each(|_| _ = it.call(PLAIN_CALL, NIL));
    it.minor([]);
    assert!(it.cursors.watermarks > no_watermarks);
    let exception = it.list(3);
    // SAFETY: the frames are well formed.
    let handler = unsafe { it.heap.unwind(&mut it.cursors, it.frame, exception, 0x400) };
    assert_eq!(handler, Some(Handler { frame_pointer, stack_pointer: 111, address: 222 }));
    assert_eq!(it.cursors.watermarks, no_watermarks);
    it.frame = frame_pointer;
    let [inside] = it.minor([get(inside)]);
    assert_eq!((Header(get(inside)).code(), Header(get(get(outside))).code()), (0x400, 0));
    assert_list(get(inside + WORD), 3);
}

#[test]
fn the_heap_grows_to_its_limit_and_shrinks_again() {
    let mut it = Fixture::with_limit(16 * MB);
    let small_nursery = it.heap.policy.nursery;
    let mut roots = [NIL];
    let failure = loop {
        let list = it.list(20_000);
        roots[0] = it.object(tag::PAIRS[0], &[list, roots[0]]);
        // SAFETY: this is the only root.
        if let Err(failure) = unsafe { it.heap.collect(&mut it.cursors, &mut roots, 0) } {
            break failure;
        }
    };
    assert_eq!(failure, Failure::Full);
    assert!((16 * MB..20 * MB).contains(&it.in_use()) && it.heap.policy.nursery > small_nursery);
    assert!(it.heap.statistics(&it.cursors).major_collections < 10);
    it.major([]);
    assert!(it.heap.policy.major_at < 4 * MB);
    (0..100).for_each(|_| _ = it.minor([]));
    assert_eq!(it.heap.policy.nursery, small_nursery);
}
