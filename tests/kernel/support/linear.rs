//! The formulas with linearity, as `docs/domains.md` states them, with no thought of speed.

use super::model::{Asub, Family, Set, hull, irrel, members, rel, such_that};
use super::term::Term;

const UNBOUNDED: usize = 1000;

/// `left ⊗ right`
fn join(left: &Family, right: &Family, d: Set) -> Family {
    let partners = |one: Set| right.iter().filter(move |&other| one & other & d == 0);
    left.iter().flat_map(|&one| partners(one).map(move |other| one | other)).collect()
}

/// `sets?`
fn optional(sets: &Family) -> Family {
    sets | &[0].into()
}

/// `setsᵏ`
fn power(sets: &Family, k: usize, d: Set) -> Family {
    let mut unions = sets.clone();
    for _ in 1..k {
        let longer = &unions | &join(&unions, sets, d);
        if longer == unions {
            break;
        }
        unions = longer;
    }
    unions
}

/// `sets⁺`
fn plus(sets: &Family, d: Set) -> Family {
    let add = |unions: Family, &set| &unions | &join(&optional(&unions), &[set].into(), d);
    sets.iter().fold(Family::new(), add)
}

/// `sets*`
fn star(sets: &Family, d: Set) -> Family {
    optional(&plus(sets, d))
}

fn weight(group: Set, t: &Term, nonlinear: Set) -> usize {
    let inside = t.occurrences().into_iter().filter(|var| group >> var & 1 == 1);
    inside.map(|var| if nonlinear >> var & 1 == 1 { UNBOUNDED } else { 1 }).sum()
}

fn state(sh: Family, free: Set, nonlinear: Set) -> Option<Asub> {
    let nonlinear = Some(nonlinear & hull(&sh) & !free);
    Asub { cl: Family::new(), sh: &sh - &[0].into(), free, nonlinear }.consistent()
}

pub fn amgu(before: &Asub, var: usize, term: &Term) -> Option<Asub> {
    let (sh, f, nl) = (&before.sh, before.free, before.nonlinear_vars());
    let (x, t, t_is_var) = (1 << var, term.vars(), matches!(term, Term::Var(_)));
    let (x_free, t_free) = (x & f != 0, t_is_var && t & f != 0);
    if *term == Term::Var(var) {
        return Some(before.clone());
    }
    if t_free && !x_free {
        return amgu(before, t.ilog2() as usize, &Term::Var(var));
    }
    let (rx, rt) = (rel(sh, x), rel(sh, t));
    let (only_x, only_t, both) = (&rx - &rt, &rt - &rx, &rx & &rt);
    let light = such_that(&rt, |group| weight(group, term, nl) == 1);
    let heavy = &rt - &light;
    let (light_both, heavy_both) = (&both & &light, &both & &heavy);
    let j = |left: &Family, right: &Family| join(left, right, f);
    let mut r = if x_free {
        &j(&rx, &only_t) | &such_that(&both, |_| t_is_var)
    } else if x & nl == 0 {
        let met = |&group: &Set| j(&[group].into(), &power(&only_x, weight(group, term, nl), f));
        let p: Family = only_t.iter().flat_map(met).collect();
        let chains = j(&plus(&light_both, f), &optional(&(&(&p | &only_x) | &only_t)));
        &(&p | &chains) | &j(&j(&heavy_both, &star(&rx, f)), &optional(&only_t))
    } else {
        let cores = &heavy_both | &j(&(&only_t & &heavy), &rx);
        let linear = &j(&only_x, &plus(&light, f)) | &j(&light_both, &star(&light, f));
        &linear | &j(&cores, &star(&(&rx | &rt), f))
    };
    if x & t != 0 {
        r = rel(&r, t & !x);
    }

    let when = |holds: bool, sets: &Family| if holds { hull(sets) } else { 0 };
    let free = f & !when(!t_free, &rx) & !when(!x_free, &rt);
    let twice = hull(&only_x) & hull(&only_t) & !f
        | when(!(x_free && (t_free || only_t.is_empty())), &both)
        | when(if x_free { heavy != heavy_both } else { !heavy.is_empty() }, &only_x)
        | when(x & nl != 0, &only_t);
    state(&irrel(sh, x | t) | &r, free, nl | twice & hull(&r))
}

pub fn extend(call: &Asub, g: Set, prime: &Asub) -> Option<Asub> {
    let (related, once) = (rel(&call.sh, g), g & !prime.nonlinear_vars());
    let d = call.free | once;
    let unions = star(&related, d);
    let matching = |sets: &Family| such_that(sets, |set| prime.sh.contains(&(set & g)));
    let is_held_twice = |var: &usize| {
        let mine = rel(&related, 1 << var);
        let twice = &irrel(&mine, once) | &join(&mine, &mine, d);
        !matching(&join(&twice, &unions, d)).is_empty()
    };
    let twice = members(hull(&related)).filter(is_held_twice).fold(0, |set, var| set | 1 << var);
    let free = prime.free | call.free & !hull(&irrel(&related, prime.free));
    state(&irrel(&call.sh, g) | &matching(&unions), free, (call.nonlinear_vars() | twice) & !once)
}

pub fn unknown_call(before: &Asub, g: Set) -> Option<Asub> {
    let related = rel(&before.sh, g);
    let sh = &irrel(&before.sh, g) | &plus(&related, before.free);
    state(sh, before.free & !hull(&related), before.nonlinear_vars() | hull(&related))
}
