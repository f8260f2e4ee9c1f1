//! The JSON object that `LHC_STATS` asks for.

use crate::abi::ThunkSite;
use lhc_rt_gc::Statistics;
use std::borrow::Cow;
use std::ffi::CStr;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

/// A site's position and name.
pub fn describe(site: &ThunkSite) -> (Cow<'_, str>, Cow<'_, str>) {
    // SAFETY: sites come from a loaded module, whose strings last as long as they do.
    unsafe { (CStr::from_ptr(site.position).to_string_lossy(), CStr::from_ptr(site.name).to_string_lossy()) }
}

/// Replaces a file, but adds to a stream such as /dev/stderr, which may be a file with output in it.
pub fn write(path: &Path, text: &str) -> io::Result<()> {
    let is_stream = ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|stream| path.starts_with(stream));
    let mut options = File::options();
    options
        .write(true)
        .create(true)
        .append(is_stream)
        .truncate(!is_stream)
        .open(path)?
        .write_all(text.as_bytes())
}

pub fn json(heap: &Statistics, sites: Option<&[ThunkSite]>) -> String {
    let mut text = format!(
        "{{\n  \"allocated_bytes\": {},\n  \"max_live_bytes\": {},\n  \"gc_seconds\": {}.{:06},\n  \
         \"copied_bytes\": {},\n  \"max_stack_bytes\": {},\n  \"minor_collections\": {},\n  \
         \"major_collections\": {}",
        heap.allocated_bytes,
        heap.max_live_bytes,
        heap.time.as_secs(),
        heap.time.subsec_micros(),
        heap.copied_bytes,
        heap.max_stack_bytes,
        heap.minor_collections,
        heap.major_collections,
    );
    if let Some(sites) = sites {
        text += &format!(",\n  {},\n  \"sites\": [", counts(sites, ",\n  "));
        for (index, site) in sites.iter().filter(|site| site.thunks > 0).enumerate() {
            let (position, name) = describe(site);
            text += &format!(
                "{}\n    {{\"position\": {}, \"name\": {}, \"single_entry\": {}, \"entered\": {}, {}}}",
                if index == 0 { "" } else { "," },
                quote(&position),
                quote(&name),
                site.single_entry != 0,
                site.entered,
                counts(std::slice::from_ref(site), ", "),
            );
        }
        text += "\n  ]";
    }
    text + "\n}\n"
}

fn counts(sites: &[ThunkSite], separator: &str) -> String {
    let sum = |count: fn(&ThunkSite) -> usize| sites.iter().map(count).sum::<usize>();
    format!(
        "\"thunks\": {}{separator}\"thunks_entered_at_most_once\": {}{separator}\
         \"single_entry_thunks\": {}{separator}\"updates\": {}",
        sum(|site| site.thunks),
        sum(|site| site.thunks - site.reentered),
        sum(|site| site.thunks * site.single_entry),
        sum(|site| site.updates),
    )
}

/// A JSON string. A serialiser would be a large part of every executable.
fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' | '\0'..' ' => quoted += &format!("\\u{:04x}", u32::from(character)),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
