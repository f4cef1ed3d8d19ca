//! The formulas of the domains, each written once over families.
//!
//! The paper's formulas are those of Clique-Sharing+Freeness. With no free variables
//! they are those of Clique-Sharing, and with no cliques those of an exact domain.
//! The domain with linearity has its own unification and matching, in [`linear`].
//! Failure (bottom) is `None`.

pub mod amgu;
pub mod builtins;
pub mod codec;
pub mod components;
pub mod effects;
pub mod extend;
pub mod lattice;
pub mod linear;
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
    /// Sharing+Freeness+Linearity, exact. It is the most precise.
    ShfrLin,
}

impl Domain {
    /// The domains, in the order of their numbers in the C ABI and in serialised values.
    pub const ALL: &'static [Domain] =
        &[Domain::Share, Domain::Shfr, Domain::ShareClique, Domain::ShfrClique, Domain::ShfrLin];

    /// `share`, `shfr`, `share_clique`, `shfr_clique` or `shfrlin`.
    pub fn name(self) -> &'static str {
        match self {
            Domain::Share => "share",
            Domain::Shfr => "shfr",
            Domain::ShareClique => "share_clique",
            Domain::ShfrClique => "shfr_clique",
            Domain::ShfrLin => "shfrlin",
        }
    }

    /// Whether its values say which variables are free.
    pub fn has_freeness(self) -> bool {
        matches!(self, Domain::Shfr | Domain::ShfrClique | Domain::ShfrLin)
    }

    /// Whether its values say which variables are linear, beyond the free and the ground ones.
    pub fn has_linearity(self) -> bool {
        self == Domain::ShfrLin
    }

    /// Whether its operations keep cliques.
    pub fn has_cliques(self) -> bool {
        matches!(self, Domain::ShareClique | Domain::ShfrClique)
    }

    /// The domain of its summaries. Linearity has no clique domain, so there a summary stays put.
    pub(crate) fn of_summary(self) -> Domain {
        match self {
            Domain::Share => Domain::ShareClique,
            Domain::Shfr => Domain::ShfrClique,
            other => other,
        }
    }
}
