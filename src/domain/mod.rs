//! The formulas of the four domains, each written once over families.
//!
//! Every formula is that of Clique-Sharing+Freeness. With no free variables it
//! is that of Clique-Sharing, and with no cliques that of an exact domain.
//! Failure (bottom) is `None`.

pub mod amgu;
pub mod builtins;
pub mod codec;
pub mod components;
pub mod effects;
pub mod extend;
pub mod lattice;
pub mod normalize;
pub mod options;
pub mod plan;
pub mod project;
pub mod state;
pub mod widen;

/// An abstract domain.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Domain {
    /// Sharing, exact.
    Share,
    /// Sharing+Freeness, exact.
    #[default]
    Shfr,
    /// Clique-Sharing.
    ShareClique,
    /// Clique-Sharing+Freeness.
    ShfrClique,
}

impl Domain {
    /// The four domains, in the order of their numbers in the C ABI and in serialised values.
    pub const ALL: &'static [Domain] =
        &[Domain::Share, Domain::Shfr, Domain::ShareClique, Domain::ShfrClique];

    /// `share`, `shfr`, `share_clique` or `shfr_clique`.
    pub fn name(self) -> &'static str {
        match self {
            Domain::Share => "share",
            Domain::Shfr => "shfr",
            Domain::ShareClique => "share_clique",
            Domain::ShfrClique => "shfr_clique",
        }
    }

    /// Whether its values say which variables are free.
    pub fn has_freeness(self) -> bool {
        matches!(self, Domain::Shfr | Domain::ShfrClique)
    }

    /// Whether its values may hold cliques.
    pub fn has_cliques(self) -> bool {
        matches!(self, Domain::ShareClique | Domain::ShfrClique)
    }

    pub(crate) fn with_cliques(self) -> Domain {
        if self.has_freeness() { Domain::ShfrClique } else { Domain::ShareClique }
    }
}
