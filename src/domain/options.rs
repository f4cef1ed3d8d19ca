//! The settings of a context.

use super::widen::Widening;

/// Whether unification uses the fact that new variables are free.
///
/// It matters only in the domains without freeness.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Call2Entry {
    /// It does not, as in the paper's tables.
    Plain,
    /// It does: the paper's `call2entry^s`, and likewise for `exit2succ` and prepared steps.
    #[default]
    Freeness,
}

/// Where the clique domains normalise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Normalization {
    /// Inside `extend`, in bounds, and in call patterns.
    #[default]
    Needed,
    /// Also after `call2entry`.
    Call2Entry,
    /// After every operation that executes something or changes the frame.
    Always,
}

/// What an operation does when it runs past its budget or the memory cap.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum OnBudget {
    /// It returns a sound, coarser result, and counts as widened.
    #[default]
    Widen,
    /// It returns an error.
    Fail,
}

/// The settings of a [`Context`](crate::Context).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Whether unification uses the freeness of new variables.
    pub call2entry: Call2Entry,
    /// Where the clique domains normalise.
    pub normalize: Normalization,
    /// What the clique domains apply after each operation that executes something.
    pub widening: Option<Widening>,
    /// The steps that one operation may take. They are counted, so runs repeat.
    pub budget: u64,
    /// What happens past the budget or the memory cap.
    pub on_budget: OnBudget,
    /// The bytes that the context may hold.
    pub memory: usize,
}

impl Options {
    pub(crate) const DEFAULT_BUDGET: u64 = 1 << 22;
}

impl Default for Options {
    fn default() -> Self {
        Options {
            call2entry: Call2Entry::default(),
            normalize: Normalization::default(),
            widening: None,
            budget: Options::DEFAULT_BUDGET,
            on_budget: OnBudget::default(),
            memory: 1 << 30,
        }
    }
}
