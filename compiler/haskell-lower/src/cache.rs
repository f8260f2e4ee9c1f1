//! Checked library modules on disk. Any trouble with the cache only means checking a module again.

use lhc_haskell::interface::Module;
use rustc_hash::FxHasher;
use serde::{Deserialize, Serialize};
use std::hash::{Hash, Hasher};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

const FOLDER_PREFIX: &str = "library-";
/// The caches of other builds of lhc are deleted once nothing has been added to them for this long.
const KEEP_OTHERS: Duration = Duration::from_secs(30 * 24 * 60 * 60);
const DRAFT_PREFIX: &str = ".draft";
const KEEP_DRAFTS: Duration = Duration::from_secs(1);

#[derive(Serialize, Deserialize)]
pub struct Entry<M = Module> {
    /// Covers the module's source and, through theirs, that of all it depends on.
    pub fingerprint: u64,
    /// Where the file started in the source map that its spans refer to.
    pub base: u32,
    /// The text that the spans refer to, if the C preprocessor changed it.
    pub preprocessed: Option<String>,
    pub module: M,
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = FxHasher::default();
    value.hash(&mut hasher);
    hasher.finish()
}

pub struct Cache {
    folder: Option<PathBuf>,
}

/// `LHC_CACHE_DIR`, or else `lhc` in the user's cache folder.
pub fn default_location() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let user_cache = || variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
    variable("LHC_CACHE_DIR").or_else(|| Some(user_cache()?.join("lhc")))
}

impl Cache {
    pub fn new(location: Option<&Path>) -> Cache {
        Cache {
            folder: location
                .map(|root| root.join(format!("{FOLDER_PREFIX}{}", env!("FRONT_END_FINGERPRINT")))),
        }
    }

    fn path(&self, module: &str, source_hash: u64) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(format!("{module}-{source_hash:016x}")))
    }

    pub fn read(&self, module: &str, source_hash: u64) -> Option<Entry> {
        let bytes = fs::read(self.path(module, source_hash)?).ok()?;
        let (checksum, payload) = bytes.split_first_chunk()?;
        let is_intact = u64::from_le_bytes(*checksum) == hash((module, payload));
        is_intact.then(|| postcard::from_bytes(payload).ok())?
    }

    /// Gives nothing if the entry could not be written.
    pub fn write(&self, module: &str, source_hash: u64, entry: &Entry<&Module>) -> Option<()> {
        let folder = self.folder.as_ref()?;
        if !folder.is_dir() {
            fs::create_dir_all(folder).ok()?;
            remove_stale(folder.parent()?);
        }
        remove_abandoned_drafts(folder);
        let payload = postcard::to_stdvec(entry).ok()?;
        // Renaming a finished file into place lets several builds share the cache.
        let mut file = tempfile::NamedTempFile::with_prefix_in(DRAFT_PREFIX, folder).ok()?;
        file.write_all(&hash((module, &payload[..])).to_le_bytes()).ok()?;
        file.write_all(&payload).ok()?;
        file.persist(self.path(module, source_hash)?).ok().map(drop)
    }
}

/// Removes what a build left that was killed as it wrote. A draft that is in use after all only
/// fails to become an entry.
fn remove_abandoned_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().as_encoded_bytes().starts_with(DRAFT_PREFIX.as_bytes())
            && age(&entry).is_some_and(|age| age > KEEP_DRAFTS)
        {
            _ = fs::remove_file(entry.path());
        }
    }
}

fn age(entry: &fs::DirEntry) -> Option<Duration> {
    entry.metadata().ok()?.modified().ok()?.elapsed().ok()
}

fn remove_stale(root: &Path) {
    for entry in fs::read_dir(root).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let fingerprint = name.to_str().and_then(|name| name.strip_prefix(FOLDER_PREFIX));
        let is_ours = fingerprint.is_some_and(|digits| {
            digits.len() == 16 && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
        });
        if is_ours && age(&entry).is_some_and(|age| age > KEEP_OTHERS) {
            _ = fs::remove_dir_all(entry.path());
        }
    }
}
