//! The paper's worked example, its errata, and the kernel's departures from it.

use setshare::{Context, Domain, Value};

use crate::formulas::Case;
use crate::support::concrete::Heap;
use crate::support::frame::Frame;
use crate::support::model::{Asub, asub, members, set};
use crate::support::term::Term;

/// The letters `a` to `z`.
const LETTERS: usize = 26;

fn case(domain: Domain, value: &Asub) -> Case {
    Case::new(domain, LETTERS, Frame::narrow(LETTERS), value.clone())
}

fn index(letter: char) -> usize {
    letter as usize - 'a' as usize
}

fn var(letter: char) -> Term {
    Term::Var(index(letter))
}

fn f(letters: &str) -> Term {
    Term::Compound('f', letters.chars().map(var).collect())
}

fn run(
    domain: Domain,
    value: &Asub,
    operation: impl FnOnce(&mut Context, &Frame, Value) -> setshare::Result<Value>,
) -> Option<Asub> {
    let mut case = case(domain, value);
    let result = operation(&mut case.context, &case.frame, case.value).unwrap();
    case.read(result)
}

fn amgu(domain: Domain, value: &Asub, x: char, t: &Term) -> Asub {
    run(domain, value, |context, frame, value| {
        context.amgu(value, frame.var(index(x)), &frame.cells(t))
    })
    .unwrap()
}

fn normalize(value: &Asub) -> Asub {
    run(Domain::ShareClique, value, |context, _, value| context.normalize(value)).unwrap()
}

fn extend(domain: Domain, call: &Asub, goal: &str, prime: &Asub) -> Option<Asub> {
    run(domain, call, |context, frame, call| {
        let vars: Vec<_> = members(set(goal)).collect();
        let prime = Frame::narrow(vars.len()).write(context, domain, &prime.project(&vars));
        context.extend(call, &frame.vars(set(goal)), prime)
    })
}

/// The truth about the variables `shown`, after the equations are solved concretely.
fn concretely(equations: &[(char, Term)], shown: &str) -> Asub {
    let mut heap = Heap::default();
    let terms = heap.variables(LETTERS);
    for (x, t) in equations {
        assert!(heap.unify_terms((&var(*x), &terms), (t, &terms)));
    }
    let shown: Vec<_> = members(set(shown)).collect();
    heap.observe(&terms).project(&shown).placed_at(&shown)
}

#[test]
fn the_extend_example_gives_the_papers_answer_with_cliques_and_the_exact_one_without() {
    let (call, prime) = (asub("xyz", "u v", ""), asub("x", "uv", ""));
    assert_eq!(
        extend(Domain::ShareClique, &call, "xuv", &prime),
        Some(asub("xyz", "yzuv yuv zuv uv", ""))
    );
    assert_eq!(extend(Domain::Share, &call, "xuv", &prime), Some(asub("xyz", "uv", "").expanded()));
}

mod errata {
    use super::*;

    #[test]
    fn a_linear_term_must_be_bound_linearly_too() {
        let before = asub("xz", "w xy", "z");
        let mut equations = vec![('w', f("bb")), ('x', f("ce")), ('y', f("cc")), ('z', var('e'))];
        assert!(concretely(&equations, "wxyz").leq(&before));
        equations.push(('x', var('w')));
        let truth = concretely(&equations, "wxyz");
        assert!(truth.sh.contains(&set("wxyz")));

        let as_printed = before.amgu_given(index('x'), &var('w'), before.looks_linear(&var('w')));
        assert!(!truth.leq(&as_printed));
        for domain in [Domain::Shfr, Domain::ShfrClique] {
            assert!(truth.leq(&amgu(domain, &before, 'x', &var('w'))));
        }
    }

    #[test]
    fn normalize_finds_a_clique_whose_subsets_are_mostly_in_other_cliques() {
        assert_eq!(normalize(&asub("a b", "ab", "")), asub("ab", "", ""));
    }

    #[test]
    fn normalize_does_not_miscount_equal_intersections() {
        let before =
            asub("abe bc bde", "abc abcd abce abd abde ac acd acde ad ade bcde bce cd cde ce", "");
        assert_eq!(normalize(&before).meaning(), before.meaning());
        assert!(!normalize(&before).meaning().contains(&set("ace")));
    }

    #[test]
    fn extend_loses_precision_on_a_one_variable_clique_but_not_in_the_exact_domain() {
        let (call, prime) = (asub("d", "ade", ""), asub("", "d", ""));
        assert_eq!(
            extend(Domain::ShareClique, &call, "d", &prime),
            Some(asub("", "d ad de ade", ""))
        );
        assert_eq!(extend(Domain::Share, &call, "d", &prime), Some(asub("", "d ade", "")));
    }

    #[test]
    fn extcl_drops_the_empty_set() {
        let after = extend(Domain::ShareClique, &asub("ab", "", ""), "abcd", &asub("cd", "", ""));
        assert_eq!(after, Some(Asub::default()));
    }

    #[test]
    fn extsh_and_shcl_range_over_the_star_union() {
        let call = asub("", "ax by", "");
        assert_eq!(
            extend(Domain::ShareClique, &call, "ab", &asub("", "ab", "")),
            Some(asub("", "abxy", ""))
        );
        assert_eq!(
            extend(Domain::ShareClique, &call, "ab", &asub("ab", "", "")),
            Some(asub("", "ax by abxy", ""))
        );
    }

    #[test]
    fn a_one_variable_clique_normalises_to_a_group() {
        assert_eq!(normalize(&asub("a bc", "", "")), asub("bc", "a", ""));
    }

    #[test]
    fn a_free_variable_is_never_ground() {
        let (mut context, frame) = (Context::new(), Frame::narrow(2));
        let refused =
            context.value(Domain::Shfr, 2, &[], &[frame.vars(set("a"))], &frame.vars(set("b")));
        assert!(matches!(refused, Err(setshare::Error::Argument(_))));
    }

    #[test]
    fn equality_goes_by_meaning() {
        let Case { mut context, frame, value, domain, .. } =
            case(Domain::ShareClique, &asub("ab", "", ""));
        let listed = frame.write(&mut context, domain, &asub("", "a b ab", ""));
        assert_ne!(value, listed);
        assert_eq!(context.equal(value, listed), Ok(true));
        assert_eq!(context.hash(value), context.hash(listed));
    }
}

mod departures {
    use super::*;

    /// The paper's `amgu^sfl` would keep the clique `xy`.
    #[test]
    fn the_ground_case_of_amgu_comes_first() {
        for &domain in &Domain::ALL[..4] {
            for free in ["", "x"] {
                let after = amgu(domain, &asub("xy", "", free), 'x', &f("g"));
                assert_eq!(after.expanded(), asub("", "y", ""));
            }
        }
    }

    /// Otherwise the groups of `x` would be closed under union, and `a` could share with `b`.
    #[test]
    fn a_ground_variable_may_repeat_in_a_linear_term() {
        let before = asub("", "ax bx y", "y");
        assert_eq!(amgu(Domain::Shfr, &before, 'x', &f("ggy")), asub("", "axy bxy", ""));
        assert_eq!(amgu(Domain::Shfr, &before, 'x', &f("gyy")), asub("", "axy bxy abxy", ""));
    }

    /// Once `y` is ground, `f(y, z)` is linear.
    #[test]
    fn the_kernel_chooses_the_order_of_bindings() {
        let before = asub("", "ax bx y z", "z");
        let [bind, ground] = [(index('x'), f("yz")), (index('y'), Term::atom())];
        let in_order = |[first, second]: [&(usize, Term); 2]| {
            before.amgu(first.0, &first.1).amgu(second.0, &second.1)
        };
        let best = in_order([&ground, &bind]);
        assert!(!in_order([&bind, &ground]).leq(&best));
        for bindings in [[&bind, &ground], [&ground, &bind]] {
            let left = Term::tuple(bindings.map(|binding| binding.0));
            let right = Term::Compound('p', bindings.map(|binding| binding.1.clone()).to_vec());
            let after = run(Domain::Shfr, &before, |context, frame, value| {
                context.unify(value, &frame.cells(&left), &frame.cells(&right))
            });
            assert_eq!(after.as_ref(), Some(&best));
        }
    }

    /// The paper looks at the groups after the call, when `xy` is gone.
    #[test]
    fn freeness_after_extend_looks_at_the_groups_before_the_call() {
        let (call, prime) = (asub("", "x xy", "x"), Asub::default());
        let mut equations = vec![('y', f("x"))];
        assert!(concretely(&equations, "xy").leq(&call));
        equations.push(('x', Term::atom()));
        let truth = concretely(&equations, "xy");

        let sh = call.extend_exactly(set("y"), &prime);
        let after = Asub { sh, ..Asub::default() };
        assert!(!truth.leq(&Asub { free: after.still_free(call.free, set("y"), &prime), ..after }));
        for domain in [Domain::Shfr, Domain::ShfrClique] {
            assert_eq!(extend(domain, &call, "y", &prime), Some(asub("", "x", "")));
        }
    }

    /// `x` is the same variable as `y`, whatever else `z` is bound to.
    #[test]
    fn a_variable_stays_free_if_each_of_its_groups_has_one_that_does() {
        let after = extend(Domain::Shfr, &asub("", "xyz z", "xy"), "yz", &asub("", "yz", "y"));
        assert_eq!(after, Some(asub("", "xyz", "xy")));
    }

    #[test]
    fn extend_fails_if_a_free_variable_would_be_ground() {
        for domain in [Domain::Shfr, Domain::ShfrClique] {
            assert_eq!(extend(domain, &asub("", "x", ""), "y", &asub("", "y", "y")), None);
        }
    }
}
