//! The host's symbols, and the names that the engine knows.

use std::collections::BTreeMap;
use std::ffi::CStr;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::domain::builtins::{Builtin, EffectKind};
use crate::error::{Error, Result};

/// An atom, or the name of a compound term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

macro_rules! words {
    ($($name:ident = $text:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Word { $($name,)* }
        $(pub const $name: Symbol = Symbol(Word::$name as u32);)*
        const WORDS: &[&CStr] = &[$($text,)*];
    };
}

words! {
    NIL = c"[]", CONS = c".", CURLY = c"{}", COLON = c":", NECK = c":-", MATCHES = c"=>",
    MINUS = c"-", CARET = c"^",

    TRUE = c"true", CUT = c"!", AND = c",", OR = c";", BAR = c"|", THEN = c"->",
    SOFT_THEN = c"*->", NOT = c"\\+", CALL = c"call",

    ONCE = c"once", CATCH = c"catch", FORALL = c"forall", FINDALL = c"findall", BAGOF = c"bagof",
    SETOF = c"setof", PHRASE = c"phrase", ASSERTA = c"asserta", ASSERTZ = c"assertz",
    RETRACT = c"retract", CLAUSE = c"clause", EQUALS = c"=", UNIV = c"=..", FUNCTOR = c"functor",
    ARG = c"arg", SORT = c"sort", KEYSORT = c"keysort", VAR = c"var", NONVAR = c"nonvar",
    IS = c"is",

    FAILS = c"fails", GROUND = c"ground", INDEPENDENT = c"independent", LINEAR = c"linear",
    DATABASE = c"database",

    EFFECT = c"$setshare_effect", QUIETLY = c"$setshare_quietly", PROBE = c"$setshare_probe",
    CLONE = c"$setshare_clone", NOTE = c"$setshare_note", DELAYS = c"$setshare_delays",
    UNKNOWN = c"$setshare_unknown", INDIRECTLY = c"$setshare_indirectly",
    CALLBACK = c"$setshare_callback", PUT = c"$setshare_put", GET = c"$setshare_get",
    OPEN = c"$setshare_open", FLOW = c"$setshare_flow", ASSIGNS = c"$setshare_assigns",
    ANYTHING = c"$setshare_anything", NAMED = c"$setshare_named",
    STRIP = c"$setshare_strip", CASES = c"$setshare_cases", ANY_MODULE = c"$setshare_any_module", QUALIFIED = c"$setshare_qualified",
}

/// The names of effects in models.
const EFFECTS: &[(&CStr, EffectKind)] = &[
    (c"fail", EffectKind::Fail),
    (c"unify", EffectKind::Unify),
    (c"identical", EffectKind::Identical),
    (c"ground", EffectKind::Ground),
    (c"is_ground", EffectKind::IsGround),
    (c"is_var", EffectKind::IsVar),
    (c"is_nonvar", EffectKind::IsNonvar),
    (c"any", EffectKind::Any),
    (c"instantiate", EffectKind::Instantiate),
    (c"fresh", EffectKind::Fresh),
    (c"copy", EffectKind::Copy),
    (c"subterm", EffectKind::Subterm),
    (c"same_vars", EffectKind::SameVars),
    (c"univ", EffectKind::Univ),
    (c"ground_head", EffectKind::GroundHead),
    (c"instantiate_linear", EffectKind::InstantiateLinear),
    (c"part", EffectKind::Part),
    (c"permutation", EffectKind::Permutation),
    (c"variables", EffectKind::Variables),
    (c"copies", EffectKind::Copies),
];

/// Every name that the engine knows. A name's place in it is its symbol.
/// A host's leak checker would report hash tables that are never freed.
struct Vocabulary {
    texts: Vec<&'static CStr>,
    symbols: BTreeMap<&'static [u8], Symbol>,
    builtins: BTreeMap<(Symbol, u32), &'static Builtin>,
    effects: BTreeMap<Symbol, EffectKind>,
}

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let (mut texts, mut symbols) = (Vec::new(), BTreeMap::new());
    let mut symbol = |text: &'static CStr| {
        *symbols.entry(text.to_bytes()).or_insert_with(|| {
            texts.push(text);
            Symbol(texts.len() as u32 - 1)
        })
    };
    for text in WORDS {
        symbol(text);
    }
    let effects = EFFECTS.iter().map(|&(text, kind)| (symbol(text), kind)).collect();
    let builtins =
        Builtin::all().iter().map(|entry| ((symbol(entry.name), entry.arity()), entry)).collect();
    symbols.insert(b"[|]", CONS);
    Vocabulary { texts, symbols, builtins, effects }
});

pub fn vocabulary() -> &'static [&'static CStr] {
    &VOCABULARY.texts
}

impl Symbol {
    pub fn builtin(self, arity: u32) -> Option<&'static Builtin> {
        VOCABULARY.builtins.get(&(self, arity)).copied()
    }

    pub fn effect(self) -> Option<EffectKind> {
        VOCABULARY.effects.get(&self).copied()
    }
}

/// Symbols and the host's ids for them. A known name that the host has not given an id counts
/// down from the greatest one.
pub struct Symbols {
    of_id: FxHashMap<u64, Symbol>,
    ids: Vec<u64>,
}

impl Symbols {
    pub fn new() -> Self {
        let known = vocabulary().len();
        let of_id = FxHashMap::with_capacity_and_hasher(2 * known, Default::default());
        Symbols { of_id, ids: (0..known as u64).map(|index| !index).collect() }
    }

    pub fn name(&mut self, id: u64, text: &[u8]) -> Result<()> {
        let Some(&symbol) = VOCABULARY.symbols.get(text) else {
            return Ok(());
        };
        if *self.of_id.entry(id).or_insert(symbol) != symbol {
            return Err(Error::Argument("a symbol is named once, and before it is used"));
        }
        self.ids[symbol.0 as usize] = id;
        Ok(())
    }

    pub fn intern(&mut self, id: u64) -> Symbol {
        *self.of_id.entry(id).or_insert_with(|| {
            if !id < vocabulary().len() as u64 {
                return Symbol(!id as u32);
            }
            self.ids.push(id);
            Symbol(self.ids.len() as u32 - 1)
        })
    }

    pub fn id(&self, symbol: Symbol) -> u64 {
        self.ids[symbol.0 as usize]
    }
}

impl From<Symbol> for u64 {
    fn from(symbol: Symbol) -> u64 {
        symbol.0.into()
    }
}
