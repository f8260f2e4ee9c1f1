//! The sizes of ELF files, without their symbols and debugging information.

use elf::ElfStream;
use elf::abi::{SHF_ALLOC, SHF_EXECINSTR, SHT_NOBITS};
use elf::endian::AnyEndian;
use std::fs::File;
use std::path::Path;

/// The bytes of machine code in an object file.
pub fn code_bytes(path: &Path) -> Option<u64> {
    bytes_with(SHF_EXECINSTR, path)
}

/// The bytes of an executable that are loaded into memory.
pub fn loaded_bytes(path: &Path) -> Option<u64> {
    bytes_with(SHF_ALLOC, path)
}

fn bytes_with(flag: u32, path: &Path) -> Option<u64> {
    let file = ElfStream::<AnyEndian, _>::open_stream(File::open(path).ok()?).ok()?;
    let sections = file.section_headers().iter();
    let counted = sections.filter(|it| it.sh_flags & u64::from(flag) != 0 && it.sh_type != SHT_NOBITS);
    Some(counted.map(|section| section.sh_size).sum())
}
