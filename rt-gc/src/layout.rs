//! How values and heap objects look in memory.
//!
//! A value is one word whose low three bits are a [`tag`]. An object is a [`Header`], its pointers
//! and then its raw words, except for a pair, which is just its two pointers.
//!
//! An evaluated thunk holds its value in place of its header. Values have a tag and headers have
//! none, so one load and one test tell an indirection from code to run.

/// Bytes in a word.
pub const WORD: usize = 8;

/// The low bits of a value.
pub mod tag {
    pub const BITS: u32 = 3;
    pub const MASK: usize = 7;
    /// Points to a thunk, which may have been evaluated since.
    pub const THUNK: usize = 0;
    /// An immediate: a constructor without fields, whose place in its type is in the upper bits.
    pub const NULLARY: usize = 1;
    /// An immediate: the first constructor of a type, whose one word is in the upper bits.
    pub const SMALL: usize = 5;
    /// Point to a constructor of two pointers and no header, in place 0 or 1 of its type.
    pub const PAIRS: [usize; 2] = [2, 6];
    /// Points to a function, cell or array, or to a constructor that its header identifies.
    pub const OBJECT: usize = 4;
    /// For the constructors with headers, in a type that has no more of them than this.
    pub const CONSTRUCTORS: [usize; 3] = [OBJECT, 3, 7];

    pub const fn is_immediate(value: usize) -> bool {
        value & 3 == 1
    }

    pub const fn is_pair(value: usize) -> bool {
        value & 3 == 2
    }
}

/// The kinds with code come first: the JIT takes their headers as positive offsets from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A thunk that takes one field of its only pointer. The collector may run it.
    Selector = 1,
    Function,
    Thunk,
    Constructor,
    Cell,
    /// A length, that many pointers, and a byte for each card of them.
    Array,
    /// A length and that many bytes.
    Bytes,
}

/// The first word of an object. It describes the object fully, so the collector reads no table.
///
/// | Bits | Content |
/// |---|---|
/// | 0..32 | The address of the code, or a constructor's place in its type times eight |
/// | 32..46 | The number of pointers |
/// | 46..56 | The number of raw words |
/// | 56..61 | A function's arity, a selector's field, or flags |
/// | 61..64 | The [`Kind`], never zero |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Header(pub usize);

impl Header {
    pub const MAX_POINTERS: usize = (1 << 14) - 1;
    pub const MAX_RAW_WORDS: usize = (1 << 10) - 1;
    pub const MAX_ARITY: usize = 31;
    pub const MAX_SELECTED_FIELD: usize = 15;
    /// The byte that holds the kind and the arity.
    pub const TOP_BYTE: usize = 7;

    /// On a thunk or selector: it is not updated, so only one reference to it may be entered.
    pub const SINGLE_ENTRY: usize = 16 << 56;
    /// On a thunk: it is being evaluated, but has kept its code and fields so that it can restart.
    pub const RUNNING: usize = 1 << 56;
    /// On a cell or array: it is old and not in the remembered set, so a write must put it there.
    pub const WATCHED: usize = 1 << 56;

    /// A cell with a word after its contents that says whether it is full. A major collection empties it.
    pub const CACHE: Header = Header::new(Kind::Cell, 1, 1);

    pub const fn new(kind: Kind, pointers: usize, raw_words: usize) -> Header {
        Header((kind as usize) << 61 | raw_words << 46 | pointers << 32)
    }

    pub const fn with(self, bits: usize) -> Header {
        Header(self.0 | bits)
    }

    pub const fn with_place(self, place: u32) -> Header {
        self.with((place as usize) << tag::BITS)
    }

    /// Sets a function's arity or a selector's field.
    pub const fn with_number(self, number: usize) -> Header {
        self.with(number << 56)
    }

    /// Whether an object's first word is still its header, not a value or a forwarding address.
    pub const fn is_header(word: usize) -> bool {
        word & tag::MASK == 0 && word >> 61 != 0
    }

    pub const fn is(self, kind: Kind) -> bool {
        self.0 >> 61 == kind as usize
    }

    pub const fn has(self, flag: usize) -> bool {
        self.0 & flag != 0
    }

    pub const fn top_byte(self) -> u8 {
        (self.0 >> 56) as u8
    }

    pub const fn code(self) -> u32 {
        self.0 as u32
    }

    pub const fn pointers(self) -> usize {
        self.0 >> 32 & Header::MAX_POINTERS
    }

    pub const fn raw_words(self) -> usize {
        self.0 >> 46 & Header::MAX_RAW_WORDS
    }

    pub(crate) const fn selected_field(self) -> usize {
        self.0 >> 56 & Header::MAX_SELECTED_FIELD
    }

    /// Whether this is a constructor, function or thunk that needs nothing but copying.
    pub(crate) const fn is_plain(self) -> bool {
        self.0 >> 61 >= Kind::Function as usize && self.0 >> 61 <= Kind::Constructor as usize
    }
}

/// Offsets in arrays of pointers and of bytes, from the untagged address.
pub mod array {
    use super::WORD;

    pub const LENGTH: usize = WORD;
    pub const ELEMENTS: usize = 2 * WORD;
    /// One card stands for `1 << CARD_BITS` elements.
    pub const CARD_BITS: u32 = 6;

    pub const fn cards(length: usize) -> usize {
        length.div_ceil(1 << CARD_BITS)
    }

    /// The size in bytes of an array of `length` pointers.
    pub const fn size(length: usize) -> usize {
        ELEMENTS + length * WORD + cards(length).next_multiple_of(WORD)
    }

    /// The size in bytes of an array of `length` bytes.
    pub const fn bytes_size(length: usize) -> usize {
        ELEMENTS + length.next_multiple_of(WORD)
    }
}

/// Offsets in a top-level thunk. Like every static object, it follows a word that holds the
/// address of its [node](crate::tables), or zero.
pub mod static_thunk {
    /// Raw words after the header, for what a thunk can be overwritten with.
    pub const SCRATCH_WORDS: usize = 2;
    /// A copy of the header, with which the collector makes the thunk unevaluated again.
    pub const FRESH_HEADER: usize = (1 + SCRATCH_WORDS) * super::WORD;
    /// Only in a selector: the static object that it selects from.
    pub const RECORD: usize = FRESH_HEADER + super::WORD;
}

/// The nursery ends at an address with this bit set, and none inside it has the bit. The heap
/// check is a test of that bit, and follows the allocation: there is room to overshoot.
pub const NURSERY_FULL: usize = 1 << 31;
