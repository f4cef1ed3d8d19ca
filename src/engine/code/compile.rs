//! Walks a body with its frame, and prepares a step for each operation.

use super::super::Detail;
use super::super::ir::{Body, Condition, Op};
use super::super::program::Program;
use super::super::symbols::{COLON, QUALIFIED};
use super::super::terms::{Numbering, Term, Terms, Top};
use super::liveness::{Liveness, MAX_TOTAL, union};
use super::{Call, Code, Instruction, Site, Test};
use crate::context::{Context, Step};
use crate::domain::Domain;
use crate::domain::builtins::{Effect, EffectKind};
use crate::error::{Error, Result};
use crate::family::Var;
use crate::term::Cell;

/// The effects of one step, whose frame has the variables of them all.
const MAX_GATHERED: usize = 256;

#[derive(Clone, Copy)]
pub struct Target {
    pub domain: Domain,
    /// False where a delayed goal may bind a variable that has just been found unbound.
    pub trusts_var: bool,
    /// `None` for code without program points.
    pub detail: Option<Detail>,
}

/// A fork, seen from its start.
struct Open {
    start: Vec<u32>,
    /// The frame in which the current branch ends, and that in which the later ones do.
    end: Vec<u32>,
    join: Vec<u32>,
    /// The frame that the cases test, once the probe is over.
    seen: Option<Vec<u32>>,
    last_mark: usize,
}

struct Compiler<'a> {
    context: &'a mut Context,
    terms: &'a Terms,
    target: Target,
    liveness: Liveness,
    /// The number of the clause's own variables.
    own: u32,
    frame: Vec<u32>,
    /// The effects that are gathered for one step, their operands, and the last one's index.
    effects: Vec<Effect>,
    operands: Vec<Term>,
    last_effect: Option<usize>,
    forks: Vec<Open>,
    code: Code,
}

pub fn compile(
    context: &mut Context,
    program: &Program,
    body: &Body,
    target: Target,
) -> Result<Code> {
    let own = body.clause.map_or(0, |clause| program.clauses[clause].variables);
    let empty = |is_outline| Code { clause: body.clause, is_outline, ..Code::default() };
    let outline = || outline(&program.terms, body, own, target, empty(true));
    let Some(liveness) = Liveness::of(&program.terms, body, target.detail, own) else {
        return Ok(outline());
    };
    let arguments: Vec<_> = body.arguments.iter().map(|&it| liveness.rank(it)).collect();
    let mut compiler = Compiler {
        context,
        terms: &program.terms,
        target,
        liveness,
        own,
        frame: arguments.clone(),
        effects: Vec::new(),
        operands: Vec::new(),
        last_effect: None,
        forks: Vec::new(),
        code: empty(false),
    };
    let compiled = (body.ops.iter().enumerate())
        .try_for_each(|(index, &op)| compiler.op(index, op))
        .and_then(|()| compiler.end_in(&arguments));
    match compiled {
        Ok(()) => Ok(compiler.code),
        Err(Error::Limit(_)) => Ok(outline()),
        Err(error) => Err(error),
    }
}

/// The code without its steps.
fn outline(terms: &Terms, body: &Body, own: u32, target: Target, mut code: Code) -> Code {
    let step = Step::from_raw(0);
    // If the points are too many to list the variables of each, they show none.
    let own = if body.ops.len().saturating_mul(own as usize) > MAX_TOTAL { 0 } else { own };
    for &op in &body.ops {
        let instruction =
            match op {
                Op::Call { procedure, route, at, .. } => {
                    Instruction::Call(step, Call { procedure, route, at })
                }
                Op::Put(store, _) => Instruction::Put(step, store),
                Op::Note(event, at) => Instruction::Note(event, at),
                Op::Before { goal, callee, at } if target.detail.is_some() => code
                    .point(step, Site { at, subject: Ok(callee), width: terms.top(goal).arity() }),
                Op::After(at) if target.detail.is_some() => code
                    .point(step, Site { at, subject: Err(Var::below(own).collect()), width: own }),
                _ => continue,
            };
        code.instructions.push(instruction);
    }
    code
}

impl Code {
    fn point(&mut self, step: Step, site: Site) -> Instruction {
        self.sites.push(site);
        Instruction::Point(step, self.sites.len() as u32 - 1)
    }
}

/// The positions of variables in a step: those of its frame, and then new ones.
struct Positions<'a> {
    frame: &'a [u32],
    new: Numbering<u32>,
}

impl<'a> Positions<'a> {
    fn new(frame: &'a [u32]) -> Self {
        Positions { frame, new: Default::default() }
    }

    fn of(&mut self, rank: u32) -> Var {
        match self.frame.binary_search(&rank) {
            Ok(position) => Var(position as u32),
            Err(_) => Var(self.frame.len() as u32 + self.new.of(rank)),
        }
    }

    fn of_all(&mut self, ranks: &[u32]) -> Vec<Var> {
        ranks.iter().map(|&rank| self.of(rank)).collect()
    }

    /// A term with these arguments. Unless `may_clash`, their ground parts need no spelling.
    fn goal(
        &mut self,
        terms: &Terms,
        liveness: &Liveness,
        arguments: &[Term],
        may_clash: bool,
    ) -> Vec<Cell> {
        let mut cells = vec![Cell::Functor { id: 0, arity: arguments.len() as u32 }];
        for &argument in arguments {
            terms.walk(argument, |part| {
                let is_spelled = may_clash || !terms.is_ground(part);
                cells.push(match terms.top(part) {
                    _ if !is_spelled => Cell::Opaque,
                    Top::Variable(variable) => Cell::Variable(self.of(liveness.rank(variable))),
                    Top::Functor(QUALIFIED, arity) => Cell::Functor { id: COLON.into(), arity },
                    Top::Functor(name, arity) => Cell::Functor { id: name.into(), arity },
                    Top::Integer(value) => Cell::Integer(value),
                    Top::Opaque => Cell::Opaque,
                });
                is_spelled
            });
        }
        cells
    }
}

impl Compiler<'_> {
    fn op(&mut self, index: usize, op: Op) -> Result<()> {
        let has_points = self.target.detail.is_some();
        let instruction = match op {
            Op::Effect { kind, first, second, .. } => {
                // Within one step, the kernel would take its parts to be those of a `:`.
                let is_apart = [first, second]
                    .iter()
                    .any(|&it| self.terms.parts::<2>(it, QUALIFIED).is_some());
                if is_apart {
                    self.flush()?;
                }
                self.gather(index, kind, first, second);
                let is_full = self.effects.len() >= MAX_GATHERED;
                return if is_apart || is_full { self.flush() } else { Ok(()) };
            }
            Op::Else | Op::Case(_) | Op::Join => return self.mark(op),
            Op::Flow(_) | Op::Assigned { .. } => return Ok(()),
            Op::Before { .. } | Op::After(_) if !has_points => return Ok(()),
            _ => {
                self.flush()?;
                self.instruction(index, op)?
            }
        };
        self.code.instructions.push(instruction);
        Ok(())
    }

    fn instruction(&mut self, index: usize, op: Op) -> Result<Instruction> {
        Ok(match op {
            Op::Call { procedure, goal, route, at } => {
                Instruction::Call(self.advance(index, goal)?, Call { procedure, route, at })
            }
            Op::Clone(from, to) => Instruction::Clone(self.view(from)?, self.advance(index, to)?),
            Op::Put(store, term) => Instruction::Put(self.view(term)?, store),
            Op::Get(store, term) => Instruction::Get(self.advance(index, term)?, store),
            Op::Note(event, at) => Instruction::Note(event, at),
            Op::Before { goal, callee, at } => {
                let (step, width) = (self.view(goal)?, self.terms.top(goal).arity());
                self.code.point(step, Site { at, subject: Ok(callee), width })
            }
            Op::After(at) => self.state(at)?,
            _ => self.fork(index),
        })
    }

    fn gather(&mut self, index: usize, kind: EffectKind, first: Term, second: Term) {
        self.last_effect = Some(index);
        self.code.tests_variables |= kind == EffectKind::IsVar;
        if kind == EffectKind::IsVar && !self.target.trusts_var {
            return;
        }
        self.operands.push(first);
        let number = self.operands.len() as u32;
        self.operands.extend((second != first).then_some(second));
        self.effects.push(Effect { kind, first: number, second: self.operands.len() as u32 });
    }

    /// The variables of the frame and of `uses` that are needed after the operation.
    fn surviving(&self, index: usize, uses: &[u32]) -> Vec<u32> {
        let is_born =
            |rank: &u32| self.frame.binary_search(rank).is_ok() || uses.binary_search(rank).is_ok();
        self.liveness.after(index).iter().copied().filter(is_born).collect()
    }

    fn flush(&mut self) -> Result<()> {
        let Some(index) = self.last_effect else { return Ok(()) };
        let mut uses = self.terms.variables(&self.operands);
        uses.iter_mut().for_each(|variable| *variable = self.liveness.rank(*variable));
        uses.sort_unstable();
        self.end_in(&self.surviving(index, &uses))
    }

    /// Runs the gathered effects, if any, and makes `next` the frame.
    fn end_in(&mut self, next: &[u32]) -> Result<()> {
        self.last_effect = None;
        if self.effects.is_empty() && self.frame == next {
            return Ok(());
        }
        let mut positions = Positions::new(&self.frame);
        let keep = positions.of_all(next);
        let goal = positions.goal(self.terms, &self.liveness, &self.operands, true);
        let step =
            self.context.prepare_effects(self.frame.len() as u32, &goal, &self.effects, &keep)?;
        self.code.instructions.push(Instruction::Run(step));
        self.effects.clear();
        self.operands.clear();
        next.clone_into(&mut self.frame);
        Ok(())
    }

    fn prepare_call(&mut self, frame: &[u32], arguments: &[Term], next: &[u32]) -> Result<Step> {
        let mut positions = Positions::new(frame);
        let keep = positions.of_all(next);
        let goal = positions.goal(self.terms, &self.liveness, arguments, false);
        self.context.prepare_call(frame.len() as u32, &goal, &keep)
    }

    /// A step that is entered for the pattern of the term's arguments, and never left.
    fn view(&mut self, term: Term) -> Result<Step> {
        self.prepare_call(&self.frame.clone(), self.terms.arguments(term), &[])
    }

    /// A step that is left for the next frame.
    fn advance(&mut self, index: usize, term: Term) -> Result<Step> {
        let next = self.surviving(index, self.liveness.uses(index));
        let frame = std::mem::replace(&mut self.frame, next.clone());
        self.prepare_call(&frame, self.terms.arguments(term), &next)
    }

    fn state(&mut self, at: u32) -> Result<Instruction> {
        let is_in_frame = |&variable: &u32| self.frame.binary_search(&self.liveness.rank(variable));
        let all = self.target.detail == Some(Detail::All);
        let mut shown: Vec<u32> = match all {
            true => (0..self.own).collect(),
            false => {
                self.frame.iter().map(|&rank| self.liveness.variables[rank as usize]).collect()
            }
        };
        shown.retain(|&variable| variable < self.own);
        let (width, mut new) = (shown.len() as u32, self.frame.len()..);
        let positions = shown.iter().map(|it| is_in_frame(it).ok().or_else(|| new.next()));
        let cells = positions.flatten().map(|position| Cell::Variable(Var(position as u32)));
        let goal: Vec<_> =
            [Cell::Functor { id: 0, arity: width }].into_iter().chain(cells).collect();
        let step = self.context.prepare_call(self.frame.len() as u32, &goal, &[])?;
        let subject = Err(shown.into_iter().map(Var).collect());
        Ok(self.code.point(step, Site { at, subject, width }))
    }

    fn fork(&mut self, index: usize) -> Instruction {
        let mut last = index;
        while self.liveness.next_mark[last] as usize > last {
            last = self.liveness.next_mark[last] as usize;
        }
        // Only a probe that is empty need not narrow the frame to what its cases test.
        let is_empty = self.liveness.next_mark[index] as usize == index + 1;
        let tested = self.liveness.after(index);
        let end = if is_empty { union(&self.frame, tested) } else { tested.to_vec() };
        let (start, join) = (self.frame.clone(), self.liveness.after(last).to_vec());
        let last_mark = self.code.instructions.len();
        self.forks.push(Open { start, end, join, seen: None, last_mark });
        Instruction::Fork(0)
    }

    /// Ends a branch, and starts the next if there is one.
    fn mark(&mut self, op: Op) -> Result<()> {
        let mut fork = self.forks.pop().expect("a fork is open");
        let ends_probe = matches!(op, Op::Case(_)) && fork.seen.is_none();
        self.end_in(if ends_probe { &fork.end } else { &fork.join })?;
        let here = self.code.instructions.len();
        if let Instruction::Fork(next) | Instruction::Else(next) | Instruction::Case(_, next) =
            &mut self.code.instructions[std::mem::replace(&mut fork.last_mark, here)]
        {
            *next = here as u32;
        }
        let instruction = match op {
            Op::Case(condition) => {
                let seen = fork.seen.get_or_insert_with(|| fork.end.clone());
                Instruction::Case(self.test(condition, seen)?, 0)
            }
            Op::Else => Instruction::Else(0),
            _ => Instruction::Join,
        };
        self.code.instructions.push(instruction);
        if instruction != Instruction::Join {
            self.frame.clone_from(&fork.start);
            self.forks.push(fork);
        }
        Ok(())
    }

    fn test(&mut self, condition: Condition, seen: &[u32]) -> Result<Test> {
        let (arguments, groups): (Vec<Term>, &[[Var; 1]]) = match condition {
            Condition::Always => return Ok(Test::Always),
            Condition::Fails => return Ok(Test::Fails),
            Condition::Linear(term) => {
                return self.prepare_call(seen, &[term], &[]).map(Test::Linear);
            }
            Condition::Ground(term) => (vec![term], &[]),
            Condition::Independent(pair) => {
                (self.terms.arguments(pair).to_vec(), &[[Var(0)], [Var(1)]])
            }
        };
        let bound =
            self.context.value(self.target.domain, arguments.len() as u32, &[], groups, &[])?;
        Ok(Test::Below(self.prepare_call(seen, &arguments, &[])?, bound))
    }
}
