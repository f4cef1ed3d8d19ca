//! The numbers of the C ABI. They never change.

/// The version of this interface. It only grows.
pub const SETSHARE_ABI_VERSION: u32 = 2;

/// The value for failure. It fits every context, domain and frame.
pub const SETSHARE_BOTTOM: u64 = 1;
/// Ends each set in a list of sets.
pub const SETSHARE_END: u32 = 0xFFFF_FFFF;

/// Success.
pub const SETSHARE_OK: u32 = 0;
/// A pointer that is needed is NULL.
pub const SETSHARE_ERROR_NULL: u32 = 1;
/// A number is out of range, or names nothing.
pub const SETSHARE_ERROR_ARGUMENT: u32 = 2;
/// A handle is stale, of the wrong kind, or from another context.
pub const SETSHARE_ERROR_HANDLE: u32 = 3;
/// A variable lies outside its frame, or is listed twice.
pub const SETSHARE_ERROR_VARIABLE: u32 = 4;
/// The cells do not spell exactly one term.
pub const SETSHARE_ERROR_TERM: u32 = 5;
/// Operands differ in domain or width.
pub const SETSHARE_ERROR_MISMATCH: u32 = 6;
/// The operation ran past its budget, under `SETSHARE_ON_BUDGET_FAIL`.
pub const SETSHARE_ERROR_BUDGET: u32 = 7;
/// The context is past its memory cap, or the system has no more.
pub const SETSHARE_ERROR_MEMORY: u32 = 8;
/// The host cancelled the operation.
pub const SETSHARE_ERROR_CANCELLED: u32 = 9;
/// The bytes are no serialised value.
pub const SETSHARE_ERROR_CORRUPT: u32 = 10;
/// The input is past a fixed limit: 2^20 variables in a frame, or 2^24 items in an array.
pub const SETSHARE_ERROR_LIMIT: u32 = 11;
/// The context is in use, by another thread or by the call that is polling.
pub const SETSHARE_ERROR_BUSY: u32 = 12;
/// A fault in the library. Please report it.
pub const SETSHARE_ERROR_INTERNAL: u32 = 13;
/// There is no such built-in.
pub const SETSHARE_ERROR_NOT_FOUND: u32 = 14;
/// The library could not be loaded at run time, or is too old.
pub const SETSHARE_ERROR_LIBRARY: u32 = 15;
/// A clause or goal of a program is malformed.
pub const SETSHARE_ERROR_CLAUSE: u32 = 16;

/// Sharing, exact.
pub const SETSHARE_DOMAIN_SHARE: u32 = 0;
/// Sharing+Freeness, exact. The usual choice.
pub const SETSHARE_DOMAIN_SHFR: u32 = 1;
/// Clique-Sharing.
pub const SETSHARE_DOMAIN_SHARE_CLIQUE: u32 = 2;
/// Clique-Sharing+Freeness.
pub const SETSHARE_DOMAIN_SHFR_CLIQUE: u32 = 3;
/// Sharing+Freeness+Linearity, exact. The most precise.
pub const SETSHARE_DOMAIN_SHFRLIN: u32 = 4;

/// A variable; `id` is its position.
pub const SETSHARE_CELL_VARIABLE: u32 = 0;
/// An atom or a compound term. Different ids or arities never unify.
pub const SETSHARE_CELL_FUNCTOR: u32 = 1;
/// An integer; `id` holds its bits.
pub const SETSHARE_CELL_INTEGER: u32 = 2;
/// A ground term that may equal any other: a float, a string, or a whole ground subterm.
pub const SETSHARE_CELL_OPAQUE: u32 = 3;

/// Does not succeed.
pub const SETSHARE_EFFECT_FAIL: u32 = 0;
/// `A = B`.
pub const SETSHARE_EFFECT_UNIFY: u32 = 1;
/// `A == B`. Binds nothing.
pub const SETSHARE_EFFECT_IDENTICAL: u32 = 2;
/// Binds the variables of A to ground terms.
pub const SETSHARE_EFFECT_GROUND: u32 = 3;
/// Succeeds only if A is ground.
pub const SETSHARE_EFFECT_IS_GROUND: u32 = 4;
/// Succeeds only if A is unbound.
pub const SETSHARE_EFFECT_IS_VAR: u32 = 5;
/// Succeeds only if A is not unbound.
pub const SETSHARE_EFFECT_IS_NONVAR: u32 = 6;
/// Binds and aliases the variables of A in any way.
pub const SETSHARE_EFFECT_ANY: u32 = 7;
/// Binds the variables of A to terms of new variables, and aliases none. A new
/// variable may occur more than once in its term.
pub const SETSHARE_EFFECT_INSTANTIATE: u32 = 8;
/// Unifies A with an unknown term of new variables, which may repeat.
pub const SETSHARE_EFFECT_FRESH: u32 = 9;
/// Unifies B with a copy of A.
pub const SETSHARE_EFFECT_COPY: u32 = 10;
/// Unifies B with a term that has some of the variables of A, each any number of times.
pub const SETSHARE_EFFECT_SUBTERM: u32 = 11;
/// Unifies B with a term that has exactly the variables of A, each any number of times.
pub const SETSHARE_EFFECT_SAME_VARS: u32 = 12;
/// Unifies either operand with a rearrangement of the other, as `=..` does:
/// each occurrence of a variable is kept once.
pub const SETSHARE_EFFECT_UNIV: u32 = 13;
/// If A is written as a compound term, such as `[H|T]`, makes its first argument ground.
pub const SETSHARE_EFFECT_GROUND_HEAD: u32 = 14;
/// Like `INSTANTIATE`, but each new variable occurs just once, as in `functor/3`
/// and `length/2`. This effect and the next four keep linearity.
pub const SETSHARE_EFFECT_INSTANTIATE_LINEAR: u32 = 15;
/// Like `SUBTERM`, but no variable occurs more often than in A, as in `arg/3`.
pub const SETSHARE_EFFECT_PART: u32 = 16;
/// Like `SAME_VARS`, but no variable occurs more often than in A, as in `sort/2`.
pub const SETSHARE_EFFECT_PERMUTATION: u32 = 17;
/// Like `SAME_VARS`, but each variable occurs just once, as in `term_variables/2`.
pub const SETSHARE_EFFECT_VARIABLES: u32 = 18;
/// Unifies B with a list of copies of A, each with variables of its own, as in `findall/3`.
pub const SETSHARE_EFFECT_COPIES: u32 = 19;

/// The cliques, as held.
pub const SETSHARE_PART_CLIQUES: u32 = 0;
/// The groups, as held.
pub const SETSHARE_PART_GROUPS: u32 = 1;
/// Every group that the value stands for.
pub const SETSHARE_PART_MEANING: u32 = 2;

/// One of `SETSHARE_CALL2ENTRY_*`. It matters only in the domains without freeness.
pub const SETSHARE_OPTION_CALL2ENTRY: u32 = 0;
/// One of `SETSHARE_NORMALIZE_*`: where the clique domains normalise.
pub const SETSHARE_OPTION_NORMALIZE: u32 = 1;
/// One of `SETSHARE_WIDENING_*`: what the clique domains apply after executing something.
pub const SETSHARE_OPTION_WIDENING: u32 = 2;
/// The percentage for `SETSHARE_WIDENING_THRESHOLD`, from 1 to 100. The default is 50.
pub const SETSHARE_OPTION_THRESHOLD: u32 = 3;
/// The number of sets for `SETSHARE_WIDENING_GROUPS`. The default is 256.
pub const SETSHARE_OPTION_MAX_GROUPS: u32 = 4;
/// The steps that one operation may take. They are counted, so runs repeat. The default is 2^22.
pub const SETSHARE_OPTION_BUDGET: u32 = 5;
/// One of `SETSHARE_ON_BUDGET_*`: what happens past the budget or the memory cap.
pub const SETSHARE_OPTION_ON_BUDGET: u32 = 6;
/// The bytes that the context may hold. The default is 2^30.
pub const SETSHARE_OPTION_MEMORY: u32 = 7;

/// Unification ignores that new variables are free, as in the paper's tables.
pub const SETSHARE_CALL2ENTRY_PLAIN: u32 = 0;
/// Unification uses that new variables are free. The default.
pub const SETSHARE_CALL2ENTRY_FREENESS: u32 = 1;

/// Inside extend, in bounds, and in call patterns. The default.
pub const SETSHARE_NORMALIZE_NEEDED: u32 = 0;
/// Also after call2entry.
pub const SETSHARE_NORMALIZE_CALL2ENTRY: u32 = 1;
/// After every operation that executes something or changes the frame.
pub const SETSHARE_NORMALIZE_ALWAYS: u32 = 2;

/// No widening. The default.
pub const SETSHARE_WIDENING_NONE: u32 = 0;
/// A group becomes a clique if a given percentage of its subsets is present.
pub const SETSHARE_WIDENING_THRESHOLD: u32 = 1;
/// Past a given number of sets, the maximal ones become cliques, or else the components do.
pub const SETSHARE_WIDENING_GROUPS: u32 = 2;
/// One clique for each connected component of variables that may share.
pub const SETSHARE_WIDENING_COMPONENTS: u32 = 3;

/// Return a sound, coarser value, and count it as widened. The default. Constructors
/// and questions have no coarser answer: one that expands cliques or counts exactly
/// returns `SETSHARE_ERROR_BUDGET`, but has at least the default budget.
pub const SETSHARE_ON_BUDGET_WIDEN: u32 = 0;
/// Return `SETSHARE_ERROR_BUDGET` or `SETSHARE_ERROR_MEMORY`.
pub const SETSHARE_ON_BUDGET_FAIL: u32 = 1;

/// The operations that gave up precision, for a limit or by a widening.
pub const SETSHARE_STATISTIC_WIDENED: u32 = 0;
/// The steps of work so far.
pub const SETSHARE_STATISTIC_STEPS: u32 = 1;
/// The bytes held, as the memory cap counts them.
pub const SETSHARE_STATISTIC_MEMORY: u32 = 2;
/// The live values and steps.
pub const SETSHARE_STATISTIC_HANDLES: u32 = 3;
/// The nodes of decision diagrams.
pub const SETSHARE_STATISTIC_NODES: u32 = 4;
/// The families held as bitmaps.
pub const SETSHARE_STATISTIC_BITMAPS: u32 = 5;

/// The exact call patterns of one predicate. The default is 1000.
pub const SETSHARE_SETTING_MAX_VARIANTS: u32 = 0;
/// The times that the success of a recursive variant may grow. The default is 200.
pub const SETSHARE_SETTING_MAX_UPDATES: u32 = 1;
/// The steps of a whole analysis. The default grows with the program.
pub const SETSHARE_SETTING_MAX_STEPS: u32 = 2;
/// Not 0 if the program is all that will be loaded. Then a goal that is not written out raises
/// an error where it names a predicate that nothing defines. The default is 0.
pub const SETSHARE_SETTING_CLOSED: u32 = 3;

/// The predicate also has the clauses that the program asserts.
pub const SETSHARE_PROPERTY_DYNAMIC: u32 = 0;
/// It may have clauses that the engine is not shown.
pub const SETSHARE_PROPERTY_OPEN: u32 = 1;
/// It is analysed, but has no results, and an unknown goal does not call it.
pub const SETSHARE_PROPERTY_LIBRARY: u32 = 2;
/// The host gives a model for each goal, on a `SETSHARE_REQUEST_MODEL`.
pub const SETSHARE_PROPERTY_EXPANDED: u32 = 3;

/// A meta-predicate's argument is a plain term.
pub const SETSHARE_ARGUMENT_DATA: u32 = 0x100;
/// It needs a module, and is not called.
pub const SETSHARE_ARGUMENT_QUALIFIED: u32 = 0x101;
/// It is the body of a grammar rule.
pub const SETSHARE_ARGUMENT_GRAMMAR: u32 = 0x102;

/// An entry's argument is ground.
pub const SETSHARE_MODE_GROUND: u32 = 0;
/// It is a variable that occurs nowhere else.
pub const SETSHARE_MODE_FREE: u32 = 1;
/// It is any term, which may share with the other arguments of this mode.
pub const SETSHARE_MODE_ANY: u32 = 2;

/// The engine has all that it needs.
pub const SETSHARE_REQUEST_NONE: u32 = 0;
/// It wants the clauses and declarations of a predicate that is called.
pub const SETSHARE_REQUEST_DEFINITION: u32 = 1;
/// It wants a model of one goal of a predicate that is expanded.
pub const SETSHARE_REQUEST_MODEL: u32 = 2;

/// A goal that may be any. It is taken to call all predicates that have results.
pub const SETSHARE_NOTE_UNKNOWN_GOAL: u32 = 0;
/// A call to a predicate that nothing defines. It may do anything to its arguments.
pub const SETSHARE_NOTE_UNDEFINED: u32 = 1;
/// A `'$setshare_note'/1` in a model.
pub const SETSHARE_NOTE_HOST: u32 = 2;

/// The state at a program point has all variables of the clause.
pub const SETSHARE_DETAIL_ALL: u32 = 0;
/// It has those that have been met and will be needed. That costs much less.
pub const SETSHARE_DETAIL_LIVE: u32 = 1;
