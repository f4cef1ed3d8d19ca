//! The paper's formulas with its errata, over listed sets and with no thought of speed.
//!
//! Variable `i` is bit `i`, and is written as the `i`th letter.

use std::collections::BTreeSet;
use std::fmt;

use setshare::{Domain, Widening};

use super::linear;
use super::term::Term;

pub type Set = u32;
pub type Family = BTreeSet<Set>;

/// An abstract substitution `((cl, sh), f)`.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Asub {
    pub cl: Family,
    pub sh: Family,
    pub free: Set,
    /// The variables that may be non-linear, if that is tracked.
    pub nonlinear: Option<Set>,
}

pub fn letter(var: usize) -> char {
    char::from(b'a' + var as u8)
}

pub fn set(letters: &str) -> Set {
    letters.bytes().fold(0, |set, letter| set | 1 << (letter - b'a'))
}

pub fn family(words: &str) -> Family {
    words.split_whitespace().map(set).collect()
}

pub fn asub(cl: &str, sh: &str, free: &str) -> Asub {
    Asub { cl: family(cl), sh: family(sh), free: set(free), nonlinear: None }
}

pub fn members(set: Set) -> impl Iterator<Item = usize> {
    (0..32).filter(move |var| set >> var & 1 == 1)
}

pub fn first_vars(count: usize) -> Set {
    (1 << count) - 1
}

pub fn within(inner: Set, outer: Set) -> bool {
    inner & !outer == 0
}

pub fn such_that(sets: &Family, holds: impl Fn(Set) -> bool) -> Family {
    sets.iter().copied().filter(|&set| holds(set)).collect()
}

fn image(sets: &Family, map: impl Fn(Set) -> Set) -> Family {
    sets.iter().map(|&set| map(set)).filter(|&set| set != 0).collect()
}

/// `sh_t`
pub fn rel(sets: &Family, t: Set) -> Family {
    such_that(sets, |set| set & t != 0)
}

/// `sh \ sh_t`
pub fn irrel(sets: &Family, t: Set) -> Family {
    such_that(sets, |set| set & t == 0)
}

/// `{ C \ t | C ∈ cl } \ {∅}`
fn nrel(cliques: &Family, t: Set) -> Family {
    image(cliques, |clique| clique & !t)
}

/// `∪ sets`
pub fn hull(sets: &Family) -> Set {
    sets.iter().fold(0, |all, set| all | set)
}

fn bin(left: &Family, right: &Family) -> Family {
    left.iter().flat_map(|one| right.iter().map(move |other| one | other)).collect()
}

fn star(sets: &Family) -> Family {
    let mut closed = Family::new();
    for &set in sets {
        if !closed.contains(&set) {
            closed.extend(bin(&closed, &[set].into()));
            closed.insert(set);
        }
    }
    closed
}

/// `℘⁰(set)`
pub fn subsets(set: Set) -> impl Iterator<Item = Set> {
    std::iter::successors(Some(set), move |subset| Some(subset.wrapping_sub(1) & set))
        .take_while(|&subset| subset != 0)
}

fn down(cliques: &Family) -> Family {
    cliques.iter().flat_map(|&clique| subsets(clique)).collect()
}

fn maximal(sets: &Family) -> Family {
    such_that(sets, |set| !sets.iter().any(|&other| other != set && within(set, other)))
}

/// Moves variable `from[i]` to `i`, and drops the others.
fn gather(set: Set, from: &[usize]) -> Set {
    from.iter().enumerate().fold(0, |moved, (to, from)| moved | (set >> from & 1) << to)
}

/// Moves variable `i` to `to[i]`.
pub fn scatter(set: Set, to: &[usize]) -> Set {
    members(set).fold(0, |moved, from| moved | 1 << to[from])
}

impl Asub {
    /// `⇓cl ∪ sh`
    pub fn meaning(&self) -> Family {
        &down(&self.cl) | &self.sh
    }

    pub fn expanded(&self) -> Asub {
        Asub { cl: Family::new(), sh: self.meaning(), ..*self }
    }

    pub fn in_domain(&self, domain: Domain) -> Asub {
        let held = if domain.has_cliques() { self.clone() } else { self.expanded() };
        let nonlinear = domain.has_linearity().then(|| self.nonlinear_vars());
        Asub { free: if domain.has_freeness() { self.free } else { 0 }, nonlinear, ..held }
    }

    /// The variables that may be non-linear, whether or not that is tracked.
    pub fn nonlinear_vars(&self) -> Set {
        self.nonlinear.unwrap_or(Set::MAX) & self.nonground() & !self.free
    }

    /// The variables in a set that meets `t`.
    pub fn sharers(&self, t: Set) -> Set {
        hull(&rel(&self.cl, t)) | hull(&rel(&self.sh, t))
    }

    pub fn nonground(&self) -> Set {
        self.sharers(Set::MAX)
    }

    /// Bottom, if a free variable is ground.
    pub fn consistent(self) -> Option<Asub> {
        within(self.free, self.nonground()).then_some(self)
    }

    pub fn leq(&self, other: &Asub) -> bool {
        let present = |&group: &Set| {
            other.sh.contains(&group) || other.cl.iter().any(|&clique| within(group, clique))
        };
        let as_linear = other.nonlinear.is_none_or(|theirs| within(self.nonlinear_vars(), theirs));
        self.meaning().iter().all(present) && within(other.free, self.free) && as_linear
    }

    pub fn lub(&self, other: &Asub) -> Asub {
        let nonlinear = self.nonlinear.zip(other.nonlinear).map(|(ours, theirs)| ours | theirs);
        Asub {
            cl: &self.cl | &other.cl,
            sh: &self.sh | &other.sh,
            free: self.free & other.free,
            nonlinear,
        }
    }

    pub fn glb(&self, other: &Asub) -> Option<Asub> {
        let sh = &self.meaning() & &other.meaning();
        let both = self.nonlinear.zip(other.nonlinear);
        let nonlinear = both.map(|(ours, theirs)| ours & theirs & hull(&sh));
        Asub { cl: Family::new(), sh, free: self.free | other.free, nonlinear }.consistent()
    }

    fn renamed(&self, rename: impl Fn(Set) -> Set) -> Asub {
        Asub {
            cl: image(&self.cl, &rename),
            sh: image(&self.sh, &rename),
            free: rename(self.free),
            nonlinear: self.nonlinear.map(&rename),
        }
    }

    /// Variable `i` of the result is `vars[i]`.
    pub fn project(&self, vars: &[usize]) -> Asub {
        self.renamed(|set| gather(set, vars))
    }

    /// Variable `i` becomes `vars[i]`.
    pub fn placed_at(&self, vars: &[usize]) -> Asub {
        self.renamed(|set| scatter(set, vars))
    }

    pub fn augment(&self, vars: Set) -> Asub {
        let singletons = members(vars).map(|var| 1 << var).collect();
        Asub { cl: self.cl.clone(), sh: &self.sh | &singletons, free: self.free | vars, ..*self }
    }

    pub fn minimize(&self) -> Asub {
        Asub { sh: &self.sh - &down(&self.cl), ..self.clone() }
    }

    pub fn regularize(&self) -> Asub {
        Asub { cl: maximal(&self.cl), ..self.clone() }
    }

    /// The definition of the normal form, which the paper's Figure 1 does not reach.
    pub fn normalize(&self) -> Asub {
        let sh = self.meaning();
        let full = |set: Set| set.count_ones() > 1 && subsets(set).all(|part| sh.contains(&part));
        Asub { cl: maximal(&such_that(&sh, full)), sh, ..*self }.minimize()
    }

    /// `lin^s(t)`, where a ground variable may repeat. This alone is the paper's unsound test.
    pub fn looks_linear(&self, t: &Term) -> bool {
        let vars = t.occurrences();
        (0..vars.len()).all(|i| (0..i).all(|j| self.sharers(1 << vars[i]) & 1 << vars[j] == 0))
    }

    fn is_linear(&self, t: &Term) -> bool {
        self.looks_linear(t) && within(t.vars() & self.nonground(), self.free)
    }

    /// `amgu^sf`, which is `amgu^s` where nothing is free.
    pub fn amgu(&self, x: usize, t: &Term) -> Asub {
        self.amgu_given(x, t, self.is_linear(t))
    }

    /// `amgu`, with linearity if that is tracked.
    pub fn bind(&self, x: usize, t: &Term) -> Option<Asub> {
        if self.nonlinear.is_some() { linear::amgu(self, x, t) } else { Some(self.amgu(x, t)) }
    }

    pub fn amgu_given(&self, var: usize, term: &Term, linear: bool) -> Asub {
        if *term == Term::Var(var) {
            return self.clone();
        }
        let (x, t) = (1 << var, term.vars());
        let (cl_x, sh_x, cl_t, sh_t) =
            (rel(&self.cl, x), rel(&self.sh, x), rel(&self.cl, t), rel(&self.sh, t));
        let (all_x, all_t) = (&cl_x | &sh_x, &cl_t | &sh_t);
        let x_free = within(x, self.free);
        let t_free = matches!(term, Term::Var(_)) && within(t, self.free);
        let none = Family::new;
        let (cl, sh) = if all_x.is_empty() || all_t.is_empty() {
            (none(), none())
        } else if x_free || t_free {
            (&bin(&all_x, &cl_t) | &bin(&cl_x, &sh_t), bin(&sh_x, &sh_t))
        } else if linear && cl_t.is_empty() {
            (bin(&cl_x, &[hull(&sh_t)].into()), bin(&sh_x, &star(&sh_t)))
        } else if linear {
            (bin(&all_x, &[hull(&all_t)].into()), none())
        } else if cl_x.is_empty() && cl_t.is_empty() {
            (none(), bin(&star(&sh_x), &star(&sh_t)))
        } else {
            ([hull(&all_x) | hull(&all_t)].into(), none())
        };
        let bound = match (x_free, t_free) {
            (true, true) => 0,
            (true, false) => hull(&all_x),
            (false, true) => hull(&all_t),
            (false, false) => hull(&all_x) | hull(&all_t),
        };
        Asub {
            cl: &nrel(&self.cl, x | t) | &cl,
            sh: &irrel(&self.sh, x | t) | &sh,
            free: self.free & !bound,
            nonlinear: None,
        }
    }

    /// The sharing of the classical `extend`, by meaning.
    pub fn extend_exactly(&self, g: Set, prime: &Asub) -> Family {
        let (call, prime) = (self.meaning(), prime.meaning());
        &irrel(&call, g) | &such_that(&star(&rel(&call, g)), |s| prime.contains(&(s & g)))
    }

    /// The cliques and groups of `extend^s`.
    fn extend_by_cliques(&self, g: Set, prime: &Asub) -> (Family, Family) {
        // The paper's example keeps a clique of one variable in `Prime`.
        let normal = prime.normalize();
        let prime = Asub { cl: &normal.cl | &prime.cl, ..normal };
        let Asub { cl: cl_2, sh: sh_2, .. } = prime.regularize().minimize();
        let (cl_star, sh_star) = (star(&rel(&self.cl, g)), star(&rel(&self.sh, g)));
        let worst =
            Asub { cl: &cl_star | &bin(&cl_star, &sh_star), sh: sh_star, ..Asub::default() };
        let Asub { cl, sh, .. } = worst.normalize();
        let extsh = &irrel(&self.sh, g) | &such_that(&sh, |s| sh_2.contains(&(s & g)));
        let pruned = cl_2.iter().flat_map(|&s| image(&cl, |c| (c & s) | (c & !g))).collect();
        let extcl = &nrel(&self.cl, g) | &pruned;
        let clsh = such_that(&down(&cl), |s| sh_2.contains(&(s & g)));
        let shcl = such_that(&sh, |s| cl_2.iter().any(|&c| within(s & g, c)));
        (extcl, &(&extsh | &clsh) | &shcl)
    }

    /// `extend`, with `prime` over the same variables.
    ///
    /// A variable stays free if the goal leaves something free in each of its groups before the call.
    pub fn extend(&self, domain: Domain, g: Set, prime: &Asub) -> Option<Asub> {
        let (cl, sh) = match domain.has_cliques() {
            true => self.extend_by_cliques(g, prime),
            false => (Family::new(), self.extend_exactly(g, prime)),
        };
        let bound = hull(&irrel(&rel(&self.meaning(), g), prime.free));
        Asub { cl, sh, free: prime.free | self.free & !g & !bound, nonlinear: None }.consistent()
    }

    /// The paper's `f₂ ∪ { x ∈ f₁ \ g | (∪ sh_x ∪ cl_x) ∩ g ⊆ f₂ }`, over the sets of `self`.
    pub fn still_free(&self, before: Set, g: Set, prime: &Asub) -> Set {
        members(before & !g)
            .filter(|x| within(self.sharers(1 << x) & g, prime.free))
            .fold(prime.free, |free, x| free | 1 << x)
    }

    /// The connected components of the variables that may share.
    fn components(&self) -> Family {
        let reach = |var: usize| (0..32).fold(1 << var, |seen: Set, _| self.sharers(seen));
        members(self.nonground()).map(reach).collect()
    }

    pub fn widen(&self, widening: Widening) -> Asub {
        let (normal, meaning) = (self.normalize(), self.meaning());
        let held = &normal.cl | &normal.sh;
        let cliques = match widening {
            Widening::Threshold(percent) => such_that(&normal.sh, |group| {
                let present = subsets(group).filter(|part| meaning.contains(part)).count();
                100 * present >= usize::from(percent) * subsets(group).count()
            }),
            Widening::Groups(limit) if held.len() as u64 <= limit => Family::new(),
            Widening::Groups(limit) if maximal(&held).len() as u64 <= limit => maximal(&held),
            _ => self.components(),
        };
        Asub { cl: &normal.cl | &cliques, ..normal }.normalize()
    }
}

impl fmt::Debug for Asub {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = |set: Set| members(set).map(letter).collect::<String>();
        let words = |sets: &Family| sets.iter().map(|&set| word(set)).collect::<Vec<_>>().join(" ");
        write!(
            out,
            "cl {{{}}} sh {{{}}} free {{{}}}",
            words(&self.cl),
            words(&self.sh),
            word(self.free)
        )?;
        self.nonlinear.map_or(Ok(()), |nonlinear| write!(out, " nonlinear {{{}}}", word(nonlinear)))
    }
}
