//! Large inputs count against the cap, and memory that the system refuses is an error like any other.

use setshare::{
    Cell, Context, Domain, Effect, EffectKind, Error, Options, Part, Result, Value, Var,
};

use crate::support::allocator::{with_limit, with_peak};
use crate::support::generate::context_with;

const SIZE: u32 = 300_000;
const PAIR: Cell = Cell::Functor { id: 1, arity: 2 };

/// What the host holds before it calls. The values belong to the context that is tried.
struct Inputs {
    narrow: Value,
    wide: Value,
    vars: Vec<Var>,
    repeats: Vec<Var>,
    sets: Vec<[Var; 2]>,
    list: Vec<Cell>,
    tuple: Vec<Cell>,
    goal: Vec<Cell>,
    effects: Vec<Effect>,
    bytes: Vec<u8>,
}

impl Inputs {
    fn new(context: &mut Context) -> Result<Inputs> {
        let variable = |position| Cell::Variable(Var(position));
        let list = |length, item: fn(u32) -> u32| -> Vec<Cell> {
            let pairs = (0..length).flat_map(|index| [PAIR, variable(item(index))]);
            pairs.chain([Cell::Integer(0)]).collect()
        };
        let mut other = Context::new();
        let fresh = other.fresh(Domain::Shfr, SIZE)?;
        Ok(Inputs {
            narrow: context.fresh(Domain::Shfr, 3)?,
            wide: context.value(Domain::Shfr, SIZE, &[], &[[Var(0)], [Var(1)]], &[])?,
            vars: (0..SIZE).map(Var).collect(),
            repeats: vec![Var(1); 10 * SIZE as usize],
            sets: (0..SIZE).map(|index| [Var(index % 61), Var(index % 59)]).collect(),
            list: list(SIZE, |index| index % 3),
            tuple: [Cell::Functor { id: 2, arity: SIZE }]
                .into_iter()
                .chain((0..SIZE).map(variable))
                .collect(),
            goal: [vec![Cell::Functor { id: 2, arity: 1 }], list(1000, |index| index)].concat(),
            effects: vec![
                Effect { kind: EffectKind::IsNonvar, first: 1, second: 0 };
                SIZE as usize
            ],
            bytes: other.serialize(fresh)?,
        })
    }
}

type Call = fn(&mut Context, &Inputs) -> Result<()>;

const LARGE_INPUTS: [(&str, Call); 10] = [
    ("amgu", |context, given| context.amgu(given.narrow, Var(0), &given.list).map(drop)),
    ("unify", |context, given| context.unify(given.narrow, &given.list, &given.list).map(drop)),
    ("effects on one term", |context, given| {
        context.prepare_effects(1000, &given.goal, &given.effects[..1000], &[]).map(drop)
    }),
    ("effects", |context, given| {
        let goal = [PAIR, Cell::Integer(0), Cell::Integer(0)];
        context.apply(given.narrow, &goal, &given.effects).map(drop)
    }),
    ("prepare_call", |context, given| context.prepare_call(0, &given.tuple, &given.vars).map(drop)),
    ("unknown_call", |context, given| context.unknown_call(given.narrow, &given.repeats).map(drop)),
    ("augment", |context, given| context.augment(given.narrow, SIZE).map(drop)),
    ("project", |context, given| context.project(given.wide, &given.vars[1..]).map(drop)),
    ("value", |context, given| context.value(Domain::Share, 64, &[], &given.sets, &[]).map(drop)),
    ("deserialize", |context, given| context.deserialize(&given.bytes).map(drop)),
];

/// Their inputs are small, but not their answers.
const LARGE_ANSWERS: [(&str, Call); 6] = [
    ("product", |context, given| context.product(given.wide, given.wide).map(drop)),
    ("ground_vars", |context, given| context.ground_vars(given.wide).map(drop)),
    ("sets", |context, _| {
        let top = context.top(Domain::Share, 18)?;
        context.sets(top, Part::Groups, 0, u64::MAX).map(drop)
    }),
    ("serialize", |context, _| {
        let fresh = context.fresh(Domain::Shfr, SIZE)?;
        context.serialize(fresh).map(drop)
    }),
    ("print", |context, _| {
        let top = context.top(Domain::ShareClique, SIZE)?;
        context.print(top).map(drop)
    }),
    ("fall-back", |context, given| {
        let mut options = context.options();
        options.budget = 0;
        context.set_options(options)?;
        let outcome = context.unknown_call(given.wide, &given.vars[..2]);
        context.set_options(Options::default())?;
        outcome.map(drop)
    }),
];

/// Tries each call in ever more memory, until it succeeds.
fn until_it_fits(
    calls: &[(&str, Call)],
    attempt: impl Fn(&mut Context, usize, &dyn Fn(&mut Context) -> Result<()>, &str) -> Result<()>,
) {
    let mut context = Context::new();
    let inputs = Inputs::new(&mut context).unwrap();
    for (name, call) in calls {
        let mut bytes = 1 << 20;
        loop {
            context.collect(&[inputs.narrow, inputs.wide], &[]).unwrap();
            match attempt(&mut context, bytes, &|context| call(context, &inputs), name) {
                Ok(()) => break,
                Err(error) => assert_eq!(error, Error::Memory, "{name} in {bytes} bytes"),
            }
            assert!(bytes < 1 << 30, "{name} never fits");
            bytes += bytes * 2 / 3;
        }
        assert!(bytes > 1 << 20, "{name} is too small to test anything");
    }
}

#[test]
fn a_large_input_stays_within_the_cap_or_is_refused() {
    until_it_fits(&LARGE_INPUTS, |context, cap, call, name| {
        let mut options = context.options();
        options.memory = cap;
        context.set_options(options)?;
        let (outcome, peak) = with_peak(|| call(context));
        assert!(peak < 2 * cap, "{name} held {peak} bytes under a cap of {cap}");
        outcome
    });
}

#[test]
fn memory_that_the_system_refuses_is_an_error() {
    until_it_fits(&[&LARGE_INPUTS[..], &LARGE_ANSWERS].concat(), |context, limit, call, name| {
        with_limit(limit, || call(context)).inspect_err(|error| {
            assert!(context.explain(error).contains("the system refused"), "{name}");
        })
    });
}

#[test]
fn garbage_makes_way_for_an_input() -> Result<()> {
    const CAP: usize = 8 << 20;
    let mut context = context_with(|options| options.memory = CAP);
    let (fresh, clique) =
        (context.fresh(Domain::Shfr, 1)?, context.top(Domain::ShareClique, 6000)?);
    context.collect(&[fresh, clique], &[])?;
    let live = context.statistics().memory;
    context.count(clique, Part::Meaning)?;
    let garbage = context.statistics().memory - live;
    // At 48 bytes a cell, the term fits only once half of the garbage has gone.
    let mut term = vec![Cell::Functor { id: 1, arity: 1 }; (CAP - live - garbage / 2) / 48];
    term.push(Cell::Opaque);
    let grounded = context.amgu(fresh, Var(0), &term)?;
    assert!(context.is_ground(grounded, Var(0))?);
    assert!(context.statistics().memory < live + garbage / 2);
    Ok(())
}
