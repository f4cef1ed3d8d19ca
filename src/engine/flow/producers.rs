//! A second opinion on a goal whose class is unknown: the terms that it has been bound to by then.
//!
//! A class ignores order, so a goal that a program builds becomes unknown as soon as any code
//! takes it apart. But a term keeps its symbol once it has one. So this follows the variable from
//! left to right through what has succeeded before the goal: into calls, and back out through
//! their arguments. Each way ends at a term that it is unified with, or else nothing is known.

use rustc_hash::{FxHashMap, FxHashSet};

use super::super::ir::{Body, Flow, Op};
use super::super::procedures::{ProcedureId, Procedures, Source};
use super::super::symbols::{QUALIFIED, Symbol};
use super::super::terms::{Term, Terms, Top};
use crate::domain::builtins::EffectKind;

/// The operations that may be looked at for one goal.
const FUEL: usize = 50_000;

/// An operation of a body.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    pub procedure: ProcedureId,
    pub body: usize,
    pub position: usize,
}

/// A run of a body that has passed `through`. Unless it has exited, it stands at `limit`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Run {
    procedure: ProcedureId,
    body: usize,
    through: usize,
    limit: Option<usize>,
}

/// A variable that is being followed from a position, for the hole of `target`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Token {
    target: ProcedureId,
    run: Run,
    position: usize,
    variable: u32,
}

/// The hole of `target` is that of another split, or this argument of it if it has this symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Heir {
    target: ProcedureId,
    part: Option<(Top, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    Wanted(ProcedureId),
    Follows(Token),
    /// The hole of the split may be this term.
    Holds(ProcedureId, Run, Term),
    Inherits(ProcedureId, Heir),
    /// A call to the procedure, at `through`, has been gone into.
    Entered(ProcedureId, Run),
    /// A variable that is followed for the second procedure leaves the first as this argument.
    Leaves(ProcedureId, ProcedureId, usize),
}

struct Search<'a> {
    terms: &'a Terms,
    procedures: &'a Procedures,
    callers: &'a FxHashMap<ProcedureId, Vec<Site>>,
    seen: FxHashSet<Fact>,
    pending: Vec<Fact>,
    /// The facts that have been drawn on, by the procedure that they speak of.
    known: FxHashMap<ProcedureId, Vec<Fact>>,
    fuel: usize,
}

/// The symbols that the hole of `split` can have, if all are known. `callers` has those of splits.
pub fn symbols(
    terms: &Terms,
    procedures: &Procedures,
    callers: &FxHashMap<ProcedureId, Vec<Site>>,
    split: ProcedureId,
) -> Option<Vec<(Symbol, u32)>> {
    let (seen, known) = Default::default();
    let mut search =
        Search { terms, procedures, callers, seen, pending: Vec::new(), known, fuel: FUEL };
    search.add(Fact::Wanted(split));
    let mut found = Vec::new();
    while let Some(fact) = search.pending.pop() {
        if let Fact::Holds(holder, _, term) = fact
            && let (true, Top::Functor(name, arity)) = (holder == split, terms.top(term))
        {
            found.push((name, arity));
        }
        search.draw_on(fact)?;
    }
    Some(found)
}

impl<'a> Search<'a> {
    fn add(&mut self, fact: Fact) {
        if self.seen.insert(fact) {
            self.pending.push(fact);
        }
    }

    fn spend(&mut self, amount: usize) -> Option<()> {
        self.fuel = self.fuel.checked_sub(amount)?;
        Some(())
    }

    fn body(&self, run: Run) -> &'a Body {
        &self.procedures.all[run.procedure].bodies[run.body]
    }

    fn hole(&self, procedure: ProcedureId) -> Option<usize> {
        match &self.procedures.all[procedure].source {
            Source::Split(split) => Some(split.hole as usize),
            _ => None,
        }
    }

    /// The argument of the call at `through`.
    fn given(&self, run: Run, index: usize) -> Option<Term> {
        let Op::Call { goal, .. } = self.body(run).ops[run.through] else { return None };
        Some(self.terms.arguments(goal)[index])
    }

    fn draw_on(&mut self, fact: Fact) -> Option<()> {
        let subject = match fact {
            Fact::Follows(token) => return self.follow(token),
            Fact::Wanted(split) => {
                for &Site { procedure, body, position } in self.callers.get(&split)? {
                    let run = Run { procedure, body, through: position, limit: Some(position) };
                    self.trace(split, run, 0, self.given(run, self.hole(split)?)?)?;
                }
                return Some(());
            }
            Fact::Holds(it, ..)
            | Fact::Inherits(it, _)
            | Fact::Entered(it, _)
            | Fact::Leaves(it, ..) => it,
        };
        let others = self.known.entry(subject).or_default();
        others.push(fact);
        for other in others.clone() {
            self.spend(1)?;
            self.combine(fact, other)?;
            self.combine(other, fact)?;
        }
        Some(())
    }

    fn combine(&mut self, first: Fact, second: Fact) -> Option<()> {
        match (first, second) {
            (Fact::Holds(_, run, term), Fact::Inherits(_, Heir { target, part })) => match part {
                None => self.trace(target, run, 0, term),
                Some((top, _)) if top != self.terms.top(term) => Some(()),
                Some((_, index)) => self.trace(target, run, 0, self.terms.arguments(term)[index]),
            },
            (Fact::Entered(_, run), Fact::Leaves(_, target, index)) => {
                self.trace(target, run, run.through + 1, self.given(run, index)?)
            }
            _ => Some(()),
        }
    }

    fn trace(&mut self, target: ProcedureId, run: Run, position: usize, term: Term) -> Option<()> {
        match self.terms.top(term) {
            Top::Variable(variable) => {
                self.add(Fact::Follows(Token { target, run, position, variable }))
            }
            Top::Opaque | Top::Functor(QUALIFIED, _) => return None,
            _ => self.add(Fact::Holds(target, run, term)),
        }
        Some(())
    }

    fn follow(&mut self, mut token: Token) -> Option<()> {
        let (Token { target, run, .. }, ops) = (token, &self.body(token.run).ops);
        for position in token.position..run.limit.unwrap_or(ops.len()) {
            self.spend(1)?;
            let is_followed = |term| self.terms.as_variable(term) == Some(token.variable);
            let here = Run { through: run.through.max(position), ..run };
            match ops[position] {
                Op::Effect { kind: EffectKind::Fail, .. } => return Some(()),
                Op::Effect { kind: EffectKind::Unify, first, second, .. }
                | Op::Flow(Flow::Is(first, second))
                    if is_followed(first) || is_followed(second) =>
                {
                    let other = if is_followed(first) { second } else { first };
                    let Some(alias) = self.terms.as_variable(other) else {
                        return self.trace(target, here, 0, other);
                    };
                    if !self.is_used_later(ops, position, token.variable)? {
                        token.variable = alias;
                    }
                }
                Op::Call { procedure, goal, .. } => {
                    if let Some(index) =
                        self.terms.arguments(goal).iter().position(|&it| is_followed(it))
                    {
                        self.add(Fact::Entered(procedure, Run { through: position, ..run }));
                        return self.enter(target, procedure, index);
                    }
                }
                Op::Fork | Op::Else | Op::Case(_) => {
                    for position in self.ways_on(ops, position, run)? {
                        self.add(Fact::Follows(Token { position, ..token }));
                    }
                    return Some(());
                }
                _ => {}
            }
        }
        if run.limit.is_some() { self.inherit(token) } else { self.leave(token) }
    }

    fn enter(&mut self, target: ProcedureId, procedure: ProcedureId, index: usize) -> Option<()> {
        for (body, Body { arguments, .. }) in
            self.procedures.all[procedure].bodies.iter().enumerate()
        {
            self.spend(1)?;
            let run = Run { procedure, body, through: 0, limit: None };
            self.add(Fact::Follows(Token { target, run, position: 0, variable: arguments[index] }));
        }
        Some(())
    }

    fn leave(&mut self, Token { target, run, variable, .. }: Token) -> Option<()> {
        let index = self.body(run).arguments.iter().position(|&argument| argument == variable)?;
        self.add(Fact::Leaves(run.procedure, target, index));
        Some(())
    }

    /// In a body of a split, the variable may be the hole or one of its arguments.
    fn inherit(&mut self, Token { target, run, variable, .. }: Token) -> Option<()> {
        let body = self.body(run);
        let hole = body.arguments[self.hole(run.procedure)?];
        let part =
            body.ops.iter().take_while(|op| !matches!(op, Op::Fork)).find_map(|op| match *op {
                Op::Effect { kind: EffectKind::Unify, first, second, .. }
                    if self.terms.as_variable(first) == Some(hole) =>
                {
                    let mut parts = self.terms.arguments(second).iter();
                    Some((
                        self.terms.top(second),
                        parts.position(|&it| self.terms.as_variable(it) == Some(variable))?,
                    ))
                }
                _ => None,
            });
        (part.is_some() || variable == hole).then(|| {
            self.add(Fact::Wanted(run.procedure));
            self.add(Fact::Inherits(run.procedure, Heir { target, part }));
        })
    }

    fn is_used_later(&mut self, ops: &[Op], position: usize, variable: u32) -> Option<bool> {
        self.spend(ops.len() - position)?;
        let is_it = |&term: &Term| self.terms.as_variable(term) == Some(variable);
        Some(ops[position + 1..].iter().any(|op| match *op {
            Op::Effect { kind: EffectKind::Unify, first, second, .. } => {
                [first, second].iter().any(is_it)
            }
            Op::Call { goal, .. } => self.terms.arguments(goal).iter().any(is_it),
            _ => false,
        }))
    }

    /// Where a run goes on from a mark of a fork. It skips a probe, unless it stands in that.
    fn ways_on(&mut self, ops: &[Op], mark: usize, run: Run) -> Option<Vec<usize>> {
        let (mut marks, mut depth) = (vec![mark], 0);
        for (position, op) in ops.iter().enumerate().skip(mark + 1) {
            self.spend(1)?;
            match op {
                Op::Fork => depth += 1,
                Op::Join if depth > 0 => depth -= 1,
                Op::Else | Op::Case(_) | Op::Join if depth == 0 => marks.push(position),
                _ => {}
            }
            if marks.last() == Some(&position) && matches!(op, Op::Join) {
                break;
            }
        }
        let join = marks[marks.len() - 1];
        if !matches!(ops[mark], Op::Fork) {
            return Some(vec![join + 1]);
        }
        let is_probe = matches!(ops[marks[1]], Op::Case(_));
        let branch_with =
            |position| marks.windows(2).find(|it| (it[0] + 1..it[1]).contains(&position));
        let taken = run.limit.and_then(branch_with).or_else(|| branch_with(run.through));
        let starts =
            taken.map_or(&marks[usize::from(is_probe)..marks.len() - 1], |branch| &branch[..1]);
        Some(starts.iter().map(|mark| mark + 1).collect())
    }
}
