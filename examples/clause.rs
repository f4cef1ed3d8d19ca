//! Takes the goal `p(X, Y)`, beside an unrelated `Z`, through the clause `p(f(A), A)`.

use setshare::{Cell, Context, Domain, Part, Var};

fn main() -> setshare::Result<()> {
    let (p, f) = (Cell::Functor { id: 0, arity: 2 }, Cell::Functor { id: 1, arity: 1 });
    let (x, y, a) = (Var(0), Var(1), Var(0));
    let goal = [p, Cell::Variable(x), Cell::Variable(y)];
    let head = [p, f, Cell::Variable(a), Cell::Variable(a)];

    let mut context = Context::new();
    let call = context.fresh(Domain::Shfr, 3)?;
    let proj = context.project(call, &[x, y])?;
    let entry = context.call2entry(proj, &goal, &head, 1)?;
    let prime = context.exit2succ(entry, &goal, &head, 2)?;
    let success = context.extend(call, &[x, y], prime)?;

    for group in context.sets(success, Part::Meaning, 0, 100)? {
        println!("{}", group.iter().map(|var| ['X', 'Y', 'Z'][var.0 as usize]).collect::<String>());
    }
    Ok(())
}
