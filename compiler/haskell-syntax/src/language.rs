//! Language extensions, and the pragmas at the head of a file that choose them.

use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;

macro_rules! extensions {
    ($($name:ident),*) => {
        /// The extensions that change the meaning of some Haskell 2010 program, or hide a likely slip.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Extension { $($name),* }

        const SWITCHED: &[(&str, Extension)] = &[("CPP", Extension::Cpp), $((stringify!($name), Extension::$name)),*];
    };
}

extensions!(
    BangPatterns,
    BlockArguments,
    Cpp,
    DataKinds,
    DeriveAnyClass,
    ExtendedDefaultRules,
    ImplicitPrelude,
    IncoherentInstances,
    MagicHash,
    MonoLocalBinds,
    MonomorphismRestriction,
    NegativeLiterals,
    NPlusKPatterns,
    NumDecimals,
    OverlappingInstances,
    OverloadedStrings,
    PatternSynonyms,
    PolyKinds,
    RecursiveDo,
    ScopedTypeVariables,
    Strict,
    StrictData,
    TypeApplications,
    UnboxedTuples
);

/// Extensions that only give a meaning to what would be an error, and so are always on.
const ALWAYS_ON: &str = "AllowAmbiguousTypes AutoDeriveTypeable BinaryLiterals CApiFFI CUSKs \
    ConstrainedClassMethods ConstraintKinds DatatypeContexts DefaultSignatures DeriveDataTypeable \
    DeriveFoldable DeriveFunctor DeriveGeneric DeriveTraversable DerivingStrategies DerivingVia \
    DisambiguateRecordFields DoAndIfThenElse EmptyCase EmptyDataDecls EmptyDataDeriving \
    ExistentialQuantification ExplicitForAll ExplicitNamespaces FlexibleContexts FlexibleInstances \
    ForeignFunctionInterface FunctionalDependencies GADTSyntax GADTs GeneralisedNewtypeDeriving \
    GeneralizedNewtypeDeriving ImportQualifiedPost InstanceSigs InterruptibleFFI KindSignatures LambdaCase \
    MonadFailDesugaring MultiParamTypeClasses MultiWayIf NamedFieldPuns NondecreasingIndentation \
    NullaryTypeClasses NumericUnderscores PackageImports ParallelListComp PatternGuards \
    PolymorphicComponents PostfixOperators Rank2Types RankNTypes RecordWildCards RelaxedPolyRec \
    RoleAnnotations Safe StandaloneDeriving StandaloneKindSignatures StarIsType TraditionalRecordSyntax \
    Trustworthy TupleSections TypeFamilies TypeOperators TypeSynonymInstances UndecidableInstances \
    UnicodeSyntax UnliftedFFITypes Unsafe ViewPatterns";

/// Extensions of GHC's that can only be turned off.
const ALWAYS_OFF: &str = "ApplicativeDo Arrows DeriveLift DuplicateRecordFields HexFloatLiterals \
    ImplicitParams ImpredicativeTypes LexicalNegation LiberalTypeSynonyms LinearTypes MonadComprehensions \
    MonoPatBinds NamedWildCards OverloadedLabels OverloadedLists PartialTypeSignatures QualifiedDo \
    QuantifiedConstraints QuasiQuotes RebindableSyntax StaticPointers TemplateHaskell TemplateHaskellQuotes \
    TransformListComp TypeFamilyDependencies UnboxedSums UndecidableSuperClasses UnliftedNewtypes";

/// The dialect that a file is read in.
#[derive(Clone, Debug)]
pub struct Language {
    enabled: u32,
    /// Macros for the C preprocessor, as `NAME` or `NAME=TEXT`.
    pub(crate) defines: Vec<String>,
}

impl Default for Language {
    fn default() -> Language {
        let mut language = Language { enabled: 0, defines: Vec::new() };
        language.switch(Extension::ImplicitPrelude, true);
        language.switch(Extension::MonomorphismRestriction, true);
        language
    }
}

impl Language {
    pub fn has(&self, extension: Extension) -> bool {
        self.enabled & 1 << extension as u32 != 0
    }

    pub fn switch(&mut self, extension: Extension, on: bool) {
        self.enabled = self.enabled & !(1 << extension as u32) | u32::from(on) << extension as u32;
    }

    /// Applies what follows `-X` or `LANGUAGE`. The error says that it is unsupported.
    pub fn enable(&mut self, name: &str) -> Result<(), String> {
        let find = |name| SWITCHED.iter().find(|entry| entry.0 == name).map(|entry| entry.1);
        let is_in = |list: &str, name| list.split_whitespace().any(|known| known == name);
        let negated = name.strip_prefix("No");
        if let Some(extension) = find(name) {
            self.switch(extension, true);
            if extension == Extension::Strict {
                self.switch(Extension::StrictData, true);
                self.switch(Extension::BangPatterns, true);
            }
        } else if let Some(extension) = negated.and_then(find) {
            self.switch(extension, false);
        } else if let "Haskell98" | "Haskell2010" = name {
            self.switch(Extension::NPlusKPatterns, name == "Haskell98");
        } else if let "GADTs" | "TypeFamilies" = name {
            self.switch(Extension::MonoLocalBinds, true);
        } else if name == "TypeInType" {
            self.switch(Extension::DataKinds, true);
            self.switch(Extension::PolyKinds, true);
        } else if !is_in(ALWAYS_ON, name)
            && !negated.is_some_and(|name| is_in(ALWAYS_ON, name) || is_in(ALWAYS_OFF, name))
        {
            return Err(format!("the extension `{name}` is unsupported"));
        }
        Ok(())
    }

    /// Applies a flag of GHC's that bears on the language, and ignores any other.
    pub fn apply_flag(&mut self, flag: &str) -> Result<(), String> {
        if let Some(name) = flag.strip_prefix("-X") {
            return self.enable(name);
        } else if let Some(definition) = flag.strip_prefix("-D") {
            self.defines.push(definition.into());
        } else if flag == "-cpp" {
            self.switch(Extension::Cpp, true);
        } else if flag == "-fglasgow-exts" {
            for extension in [Extension::MagicHash, Extension::UnboxedTuples, Extension::ScopedTypeVariables]
            {
                self.switch(extension, true);
            }
        }
        Ok(())
    }

    /// Applies the pragmas that come before the first token of `text`, which starts at `base`.
    /// Gives the first fault, after applying all the rest.
    pub(crate) fn read_header(&mut self, text: &str, base: u32) -> Option<Diagnostic> {
        let mut fault = None;
        let mut rest = text.trim_start();
        loop {
            let length = if rest.starts_with("--") || rest.starts_with('#') {
                rest.find('\n')
            } else if rest.starts_with("{-") {
                crate::lexer::comment_length(rest)
            } else {
                None
            };
            let Some(length) = length else { return fault };
            let pragma = rest[..length].strip_prefix("{-#").and_then(|pragma| pragma.strip_suffix("#-}"));
            let lines =
                pragma.unwrap_or_default().lines().map(|line| line.split("-- ").next().unwrap_or(line));
            let mut words = lines
                .flat_map(|line| line.split(|c: char| c.is_whitespace() || c == ','))
                .filter(|word| !word.is_empty());
            let keyword = words.next().unwrap_or_default().to_ascii_uppercase();
            for word in words {
                let outcome = match keyword.as_str() {
                    "LANGUAGE" => self.enable(word),
                    "OPTIONS" | "OPTIONS_GHC" => self.apply_flag(word),
                    _ => break,
                };
                if let (Err(message), None) = (outcome, &fault) {
                    let start = base + (word.as_ptr().addr() - text.as_ptr().addr()) as u32;
                    fault = Some(Diagnostic::new(Span { start, end: start + word.len() as u32 }, message));
                }
            }
            rest = rest[length..].trim_start();
        }
    }
}
