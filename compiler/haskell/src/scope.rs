//! The names that a module's top level sees: imports, its own definitions, and what it exports.

use crate::interface::{Export, Namespace};
use lhc_core::diagnostic::Diagnostic;
use lhc_haskell_syntax::ast::{Ident, Import, Item};
use lhc_haskell_syntax::{Name, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

struct Entry {
    entity: Export,
    qualifier: Symbol,
    unqualified: bool,
    /// Set for a definition at the prompt, which hides imports and earlier definitions.
    hides_earlier: bool,
    /// The entry before this one with the same spelling.
    earlier: Option<usize>,
}

#[derive(Default)]
pub struct Scope {
    entries: Vec<Entry>,
    latest: FxHashMap<(Namespace, Symbol), usize>,
}

/// A hint that offers the few `candidates` that `wanted` may be a slip for.
pub fn near_misses(wanted: &str, candidates: impl IntoIterator<Item = impl AsRef<str>>) -> Option<String> {
    let allowed = wanted.chars().count().div_ceil(4).min(3);
    let is_word = |text: &str| text.starts_with(|first: char| first.is_alphabetic() || first == '_');
    let mut close: Vec<(usize, String)> = (candidates.into_iter())
        .filter(|candidate| candidate.as_ref().len().abs_diff(wanted.len()) <= allowed)
        .filter(|candidate| is_word(candidate.as_ref()) == is_word(wanted) && candidate.as_ref() != wanted)
        .map(|candidate| {
            (strsim::osa_distance(wanted, candidate.as_ref()), format!("`{}`", candidate.as_ref()))
        })
        .filter(|&(distance, _)| distance <= allowed && distance < wanted.len())
        .collect();
    close.sort();
    close.dedup();
    let best = close.first()?.0;
    let names: Vec<String> =
        close.into_iter().take_while(|found| found.0 == best).take(3).map(|found| found.1).collect();
    let has_loose_accent = |text: &str| text.contains(|c| ('\u{300}'..='\u{36f}').contains(&c));
    let accents = if has_loose_accent(wanted) != has_loose_accent(&names[0]) {
        " In one of the two, an accent is stored as a character of its own"
    } else {
        ""
    };
    Some(format!("did you mean {}?{accents}", names.join(" or ")))
}

pub(crate) fn with_hint(mut fault: Diagnostic, hint: Option<String>) -> Diagnostic {
    fault.hints.extend(hint);
    fault
}

impl Scope {
    /// What to [truncate](Scope::truncate) to, to forget what is added from now on.
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// Makes a variable hide all others of its name.
    pub fn hide_with(&mut self, name: Name) {
        self.add(Export { namespace: Namespace::Value, name, parent: None }, name.module, true, true);
    }

    pub fn truncate(&mut self, size: usize) {
        for entry in self.entries.drain(size..).rev() {
            let key = (entry.entity.namespace, entry.entity.name.text);
            match entry.earlier {
                Some(earlier) => self.latest.insert(key, earlier),
                None => self.latest.remove(&key),
            };
        }
    }

    pub(crate) fn add(&mut self, entity: Export, qualifier: Symbol, unqualified: bool, hides_earlier: bool) {
        let earlier = self.latest.insert((entity.namespace, entity.name.text), self.entries.len());
        self.entries.push(Entry { entity, qualifier, unqualified, hides_earlier, earlier });
    }

    /// The distinct entities that a name may refer to.
    pub fn lookup(&self, namespace: Namespace, qualifier: Option<Symbol>, text: Symbol) -> Vec<Export> {
        let mut found: Vec<Export> = Vec::new();
        let mut next = self.latest.get(&(namespace, text)).copied();
        while let Some(entry) = next.map(|index| &self.entries[index]) {
            let is_visible = qualifier.map_or(entry.unqualified, |qualifier| qualifier == entry.qualifier);
            if is_visible && entry.hides_earlier {
                return vec![entry.entity];
            } else if is_visible && !found.iter().any(|known| known.name == entry.entity.name) {
                found.push(entry.entity);
            }
            next = entry.earlier;
        }
        found
    }

    /// Whether an entity is in scope under any qualifier.
    pub(crate) fn has(&self, namespace: Namespace, name: Name) -> bool {
        let latest = self.latest.get(&(namespace, name.text)).map(|&index| &self.entries[index]);
        std::iter::successors(latest, |entry| Some(&self.entries[entry.earlier?]))
            .any(|entry| entry.entity.name == name)
    }

    /// Every way to spell something in scope, for suggestions and completion.
    pub fn spellings(&self, namespace: Namespace) -> impl Iterator<Item = String> {
        self.entries.iter().filter(move |entry| entry.entity.namespace == namespace).flat_map(|entry| {
            let plain = entry.unqualified.then(|| entry.entity.name.to_string());
            plain.into_iter().chain([format!("{}.{}", entry.qualifier, entry.entity.name)])
        })
    }

    /// The one entity that `name` refers to. `locals` only serves the suggestions.
    pub(crate) fn resolve(
        &self,
        namespace: Namespace,
        name: &Ident,
        locals: impl Iterator<Item = String>,
    ) -> Result<Export, Diagnostic> {
        let found = self.lookup(namespace, name.qualifier, name.text);
        if let [only] = found[..] {
            return Ok(only);
        }
        let mut qualified: Vec<String> = (self.entries.iter())
            .filter(|entry| entry.entity.namespace == namespace && entry.entity.name.text == name.text)
            .filter(|entry| found.is_empty() || found.contains(&entry.entity))
            .map(|entry| format!("`{}.{}`", entry.qualifier, name.text))
            .collect();
        qualified.sort();
        qualified.dedup();
        let qualified = qualified.join(" or ");
        if !found.is_empty() {
            return Err(Diagnostic::new(
                name.span,
                format!("`{name}` is ambiguous: it could mean {qualified}"),
            )
            .hint("qualify it, or leave one out with `import ... hiding`"));
        }
        let sort = match namespace {
            Namespace::Type => "type or class",
            Namespace::Value if name.text.is_constructor() => "constructor",
            Namespace::Value => "variable",
        };
        let hint = match name.qualifier {
            Some(qualifier) if !self.entries.iter().any(|entry| entry.qualifier == qualifier) => {
                Some(format!("no module is imported as `{qualifier}`"))
            }
            _ if !qualified.is_empty() => Some(format!("did you mean {qualified}?")),
            _ => near_misses(&name.to_string(), self.spellings(namespace).chain(locals)),
        };
        Err(with_hint(Diagnostic::new(name.span, format!("the {sort} `{name}` is not in scope")), hint))
    }

    pub(crate) fn import(&mut self, import: &Import, exports: &[Export], faults: &mut Vec<Diagnostic>) {
        let mut listed = FxHashSet::default();
        if let Some(items) = &import.items {
            let by_text: FxHashMap<_, _> =
                exports.iter().map(|export| ((export.namespace, export.name.text), *export)).collect();
            let mut find = |namespace, name: &Ident, parent: Option<Name>| {
                let found = by_text
                    .get(&(namespace, name.text))
                    .filter(|found| parent.is_none_or(|_| found.parent == parent));
                if found.is_none() && !import.hiding {
                    faults.push(not_exported(import, name, exports));
                }
                found.copied()
            };
            for item in items {
                match item {
                    Item::Value(name) | Item::Module(name) => {
                        listed.extend(find(Namespace::Value, name, None))
                    }
                    Item::Type { name, members, all, is_bare } => {
                        if import.hiding && *is_bare {
                            listed.extend(find(Namespace::Value, name, None));
                        }
                        let Some(owner) = find(Namespace::Type, name, None) else { continue };
                        listed.insert(owner);
                        listed.extend(members.iter().filter_map(|member| {
                            let family = by_text.get(&(Namespace::Type, member.text));
                            let family = family.filter(|family| family.parent == Some(owner.name));
                            family.copied().or_else(|| find(Namespace::Value, member, Some(owner.name)))
                        }));
                        listed.extend(
                            exports.iter().filter(|export| *all && export.parent == Some(owner.name)),
                        );
                    }
                }
            }
        }
        let qualifier = import.alias.unwrap_or(import.module.text);
        for export in exports {
            if import.items.is_none() || listed.contains(export) != import.hiding {
                self.add(*export, qualifier, !import.qualified, false);
            }
        }
    }

    /// The entities of an export list. `modules` are the names that `module M` may use.
    pub(crate) fn export(
        &self,
        items: &[Item],
        modules: &[Symbol],
        faults: &mut Vec<Diagnostic>,
    ) -> Vec<Export> {
        let mut members_of: FxHashMap<Name, Vec<Export>> = FxHashMap::default();
        for entry in &self.entries {
            if let Some(parent) = entry.entity.parent {
                members_of.entry(parent).or_default().push(entry.entity);
            }
        }
        let (mut exports, mut by_text) = (Vec::new(), FxHashMap::default());
        for item in items {
            let (Item::Value(name) | Item::Module(name) | Item::Type { name, .. }) = item;
            let entities = match item {
                Item::Value(_) => {
                    self.resolve(Namespace::Value, name, std::iter::empty()).map(|found| vec![found])
                }
                Item::Module(_) if modules.contains(&name.text) => Ok(self.contents_of(name.text)),
                Item::Module(_) => {
                    Err(Diagnostic::new(name.span, format!("the module `{name}` is not imported")))
                }
                Item::Type { members, all, .. } => {
                    self.resolve(Namespace::Type, name, std::iter::empty()).and_then(|owner| {
                        let known = members_of.get(&owner.name).map_or(&[][..], Vec::as_slice);
                        let listed = members.iter().map(|member| {
                            // A pattern synonym may be exported as if it were a constructor.
                            let synonym = || {
                                self.lookup(Namespace::Value, None, member.text)
                                    .pop()
                                    .filter(|found| found.parent.is_none() && member.text.is_constructor())
                            };
                            let bundled =
                                || synonym().map(|synonym| Export { parent: Some(owner.name), ..synonym });
                            known
                                .iter()
                                .find(|entity| entity.name.text == member.text)
                                .copied()
                                .or_else(bundled)
                                .ok_or_else(|| {
                                    Diagnostic::new(
                                        member.span,
                                        format!("`{member}` does not belong to `{name}`, or is not in scope"),
                                    )
                                })
                        });
                        [owner]
                            .iter()
                            .chain(known.iter().filter(|_| *all))
                            .copied()
                            .map(Ok)
                            .chain(listed)
                            .collect()
                    })
                }
            };
            for entity in entities.map_err(|fault| faults.push(fault)).unwrap_or_default() {
                match by_text.insert((entity.namespace, entity.name.text), entity.name) {
                    None => exports.push(entity),
                    Some(other) if other == entity.name => {}
                    Some(other) => {
                        let message = format!(
                            "two things called `{other}` are exported, from `{}` and from `{}`",
                            other.module, entity.name.module
                        );
                        faults.push(Diagnostic::new(name.span, message));
                    }
                }
            }
        }
        exports
    }

    /// What is in scope both as `x` and as `module.x`.
    fn contents_of(&self, module: Symbol) -> Vec<Export> {
        let is_unqualified =
            |entity: &Export| self.lookup(entity.namespace, None, entity.name.text).contains(entity);
        self.entries
            .iter()
            .filter(|entry| entry.qualifier == module)
            .map(|entry| entry.entity)
            .filter(is_unqualified)
            .collect()
    }
}

fn not_exported(import: &Import, name: &Ident, exports: &[Export]) -> Diagnostic {
    let hint =
        match exports.iter().find(|export| export.name.text == name.text).and_then(|export| export.parent) {
            Some(parent) => Some(format!("it belongs to `{parent}`: import it as `{parent}({name})`")),
            None => near_misses(name.text.as_str(), exports.iter().map(|export| export.name.text.as_str())),
        };
    with_hint(
        Diagnostic::new(name.span, format!("the module `{}` does not export `{name}`", import.module)),
        hint,
    )
}
