//! What a built-in predicate does when it succeeds, and the table of the ISO ones.

use std::ffi::CStr;

/// What an [`Effect`] does to its operands `A` and `B`, which may be any terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
#[non_exhaustive]
pub enum EffectKind {
    /// Does not succeed.
    Fail,
    /// `A = B`.
    Unify,
    /// `A == B`. Binds nothing.
    Identical,
    /// Binds the variables of `A` to ground terms.
    Ground,
    /// Succeeds only if `A` is ground.
    IsGround,
    /// Succeeds only if `A` is unbound.
    IsVar,
    /// Succeeds only if `A` is not unbound.
    IsNonvar,
    /// Binds and aliases the variables of `A` in any way.
    Any,
    /// Binds the variables of `A` to terms of new variables, and aliases none. A new
    /// variable may occur more than once in its term.
    Instantiate,
    /// Unifies `A` with an unknown term of new variables, which may repeat.
    Fresh,
    /// Unifies `B` with a copy of `A`.
    Copy,
    /// Unifies `B` with a term that has some of the variables of `A`, each any number of times.
    Subterm,
    /// Unifies `B` with a term that has exactly the variables of `A`, each any number of times.
    SameVars,
    /// Unifies either operand with a rearrangement of the other, as `=..` does:
    /// each occurrence of a variable is kept once.
    Univ,
    /// If `A` is written as a compound term, such as `[H|T]`, makes its first argument ground.
    GroundHead,
    /// Like `Instantiate`, but each new variable occurs just once, as in `functor/3`
    /// and `length/2`. This kind and the next four keep linearity.
    InstantiateLinear,
    /// Like `Subterm`, but no variable occurs more often than in `A`, as in `arg/3`.
    Part,
    /// Like `SameVars`, but no variable occurs more often than in `A`, as in `sort/2`.
    Permutation,
    /// Like `SameVars`, but each variable occurs just once, as in `term_variables/2`.
    Variables,
    /// Unifies `B` with a list of copies of `A`, each with variables of its own, as in
    /// `findall/3`. Unlike `Copy`, it never gives an unbound variable.
    Copies,
}

impl EffectKind {
    /// Whether it has the operand `B`.
    pub(crate) fn is_binary(self) -> bool {
        use EffectKind::*;
        matches!(
            self,
            Unify
                | Identical
                | Copy
                | Subterm
                | SameVars
                | Univ
                | Part
                | Permutation
                | Variables
                | Copies
        )
    }
}

/// One thing that a goal does. Operands are argument numbers of the goal, from
/// 1, and 0 is the whole goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Effect {
    /// What happens.
    pub kind: EffectKind,
    /// The operand `A`, or 0 if there is none.
    pub first: u32,
    /// The operand `B`, or 0 if there is none.
    pub second: u32,
}

/// A built-in predicate, with its effects in order.
#[derive(Clone, Copy, Debug)]
pub struct Builtin {
    pub(crate) name: &'static CStr,
    arity: u32,
    effects: &'static [Effect],
}

impl Builtin {
    /// The ISO built-ins that call no goal. Control and all-solutions predicates are the engine's.
    pub fn all() -> &'static [Builtin] {
        ISO
    }

    /// The ISO built-in `name/arity`.
    pub fn find(name: &str, arity: u32) -> Option<&'static Builtin> {
        ISO.iter().find(|entry| entry.arity == arity && entry.name.to_bytes() == name.as_bytes())
    }

    /// The predicate's name.
    pub fn name(&self) -> &'static str {
        self.name.to_str().expect("names are ASCII")
    }

    /// The number of its arguments.
    pub fn arity(&self) -> u32 {
        self.arity
    }

    /// What it does when it succeeds.
    pub fn effects(&self) -> &'static [Effect] {
        self.effects
    }
}

const fn effect(kind: EffectKind, operands: &[u32]) -> Effect {
    let (first, second) = match *operands {
        [first, second] => (first, second),
        [first] => (first, 0),
        _ => (0, 0),
    };
    Effect { kind, first, second }
}

macro_rules! table {
    ($($($name:literal / $arity:literal),+ => $effects:tt;)*) => {
        &[$($(Builtin { name: $name, arity: $arity, effects: table!(@effects $effects) },)+)*]
    };
    (@effects [$($kind:ident($($operand:literal),*)),*]) => {
        &[$(effect(EffectKind::$kind, &[$($operand),*])),*]
    };
}

static ISO: &[Builtin] = table! {
    c"true"/0, c"!"/0, c"repeat"/0 => [];
    c"fail"/0, c"false"/0, c"halt"/0, c"halt"/1, c"throw"/1 => [Fail()];

    c"="/2, c"unify_with_occurs_check"/2 => [Unify(1, 2)];
    c"=="/2 => [Identical(1, 2)];
    c"\\="/2, c"\\=="/2, c"@<"/2, c"@=<"/2, c"@>"/2, c"@>="/2, c"subsumes_term"/2 => [];
    c"compare"/3 => [Ground(1)];
    c"sort"/2, c"keysort"/2 => [IsNonvar(1), Permutation(1, 2)];

    c"var"/1 => [IsVar(1)];
    c"nonvar"/1, c"compound"/1, c"callable"/1 => [IsNonvar(1)];
    c"atom"/1, c"number"/1, c"atomic"/1, c"integer"/1, c"float"/1, c"ground"/1 => [IsGround(1)];
    c"acyclic_term"/1 => [];

    c"functor"/3 => [Ground(2), Ground(3), InstantiateLinear(1)];
    c"arg"/3 => [IsNonvar(2), Ground(1), Part(2, 3)];
    c"=.."/2 => [GroundHead(2), Univ(1, 2)];
    c"copy_term"/2 => [Copy(1, 2)];
    c"term_variables"/2 => [Variables(1, 2)];

    c"is"/2 => [IsGround(2), Ground(1)];
    c"=:="/2, c"=\\="/2, c"<"/2, c"=<"/2, c">"/2, c">="/2 => [IsGround(0)];

    c"atom_length"/2 => [IsGround(1), Ground(2)];
    c"atom_concat"/3, c"sub_atom"/5, c"char_code"/2 => [Ground(0)];
    c"atom_chars"/2, c"atom_codes"/2, c"number_chars"/2, c"number_codes"/2 => [Ground(0)];

    c"clause"/2 => [Fresh(0)];
    c"retract"/1 => [IsNonvar(1), Fresh(1)];
    c"asserta"/1, c"assertz"/1, c"retractall"/1, c"abolish"/1 => [IsNonvar(1)];
    c"current_predicate"/1 => [InstantiateLinear(1)];

    c"open"/3 => [Ground(3)];
    c"open"/4 => [Ground(3), Fresh(4)];
    c"close"/1, c"close"/2, c"set_input"/1, c"set_output"/1, c"set_stream_position"/2 => [];
    c"flush_output"/0, c"flush_output"/1, c"at_end_of_stream"/0, c"at_end_of_stream"/1 => [];
    c"current_input"/1, c"current_output"/1 => [Ground(1)];
    c"stream_property"/2 => [Ground(1), Fresh(2)];

    c"get_char"/1, c"get_code"/1, c"get_byte"/1, c"peek_char"/1, c"peek_code"/1, c"peek_byte"/1 => [Ground(0)];
    c"get_char"/2, c"get_code"/2, c"get_byte"/2, c"peek_char"/2, c"peek_code"/2, c"peek_byte"/2 => [Ground(0)];
    c"put_char"/1, c"put_code"/1, c"put_byte"/1, c"nl"/1 => [IsGround(0)];
    c"put_char"/2, c"put_code"/2, c"put_byte"/2 => [IsGround(0)];
    c"nl"/0 => [];

    c"read"/1 => [Fresh(1)];
    c"read"/2 => [IsGround(1), Fresh(2)];
    c"read_term"/2, c"read_term"/3 => [Any(0)];
    c"write"/1, c"writeq"/1, c"write_canonical"/1, c"write_term"/2 => [];
    c"write"/2, c"writeq"/2, c"write_canonical"/2, c"write_term"/3 => [IsGround(1)];

    c"op"/3, c"char_conversion"/2, c"set_prolog_flag"/2 => [];
    c"current_op"/3, c"current_char_conversion"/2 => [Ground(0)];
    c"current_prolog_flag"/2 => [Ground(1), Fresh(2)];
};
