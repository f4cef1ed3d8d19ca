//! From the solver's variants to those of predicates, and to the states at program points.

use rustc_hash::FxHashMap;

use super::code::{Target, compile};
use super::ir::Event;
use super::procedures::{ProcedureId, Source};
use super::program::{ClauseId, DefinitionId};
use super::reach::Reach;
use super::solve::{Solver, Use, VariantId, World, loosened};
use super::terms::{Spelling, Top, cell};
use super::{Detail, Moment, Note, Point, Remark, Variant};
use crate::context::Value;
use crate::error::Result;
use crate::family::Var;

/// A variant of a procedure, with its patterns over the arguments of its predicate.
struct Member {
    id: VariantId,
    procedure: ProcedureId,
    /// The index of the predicate's variant.
    variant: usize,
    success: Value,
    /// Whether it covers all calls of its procedure that fit the predicate's call pattern.
    is_whole: bool,
    /// The other variants that some of its calls may fit.
    also_fits: Vec<usize>,
}

pub struct Results {
    pub solver: Solver,
    pub variants: Vec<Variant>,
    pub notes: Vec<Note>,
    members: FxHashMap<DefinitionId, Vec<Member>>,
}

impl Results {
    pub fn new(world: &mut World, solver: Solver, reach: &Reach) -> Result<Results> {
        let (program, mut variants) = (world.program, Vec::new());
        let mut members: FxHashMap<_, Vec<Member>> = FxHashMap::default();
        let (mut by_call, mut indices) = (FxHashMap::default(), FxHashMap::default());
        for &(id, way) in &reach.variants {
            let solved = &solver.variants[id];
            let Source::Predicate(definition, form) =
                &world.procedures.all[solved.procedure].source
            else {
                continue;
            };
            if !program.definitions[*definition].is_reported() {
                continue;
            }
            let (call, success) =
                (in_form(world, form, solved.call)?, in_form(world, form, solved.success())?);
            let variant = *by_call.entry((*definition, call)).or_insert_with(|| {
                let predicate = program.predicate(program.definitions[*definition].key);
                let caller = way.caller.and_then(|caller| indices.get(&caller).copied());
                variants.push(Variant {
                    predicate,
                    call,
                    success,
                    site: way.site,
                    caller,
                    via: way.via,
                });
                variants.len() - 1
            });
            indices.insert(id, variant);
            let is_whole =
                form.as_ref().map_or(Ok(true), |it| has_ground_closures(world, it, solved.call))?;
            let member = Member {
                id,
                procedure: solved.procedure,
                variant,
                success,
                is_whole,
                also_fits: Vec::new(),
            };
            members.entry(*definition).or_default().push(member);
        }
        for members in members.values_mut() {
            members.sort_by_key(|member| member.procedure);
            join_instances(world, members, &mut variants)?;
        }
        let notes = reach.events.iter().filter_map(|&(event, place)| {
            let remark = match event {
                Event::UnknownGoal => Remark::UnknownGoal,
                Event::Undefined(id) => {
                    Remark::Undefined(program.predicate(program.definitions[id].key))
                }
                Event::Host(term) => {
                    Remark::Host(program.terms.spell(term).0.cells(&program.symbols))
                }
                Event::Delays => return None,
            };
            Some(Note { remark, place })
        });
        Ok(Results { solver, variants, notes: notes.collect(), members })
    }

    pub fn points(
        &mut self,
        world: &mut World,
        clause: ClauseId,
        detail: Detail,
    ) -> Result<Vec<Point>> {
        let (program, mut points) = (world.program, Vec::new());
        let members = program.clauses[clause].owner.and_then(|owner| self.members.get(&owner));
        let members = members.map_or(&[][..], Vec::as_slice);
        for alike in members.chunk_by(|a, b| a.procedure == b.procedure) {
            let Some(body) = world.procedures.all[alike[0].procedure].body_of(clause) else {
                continue;
            };
            let target = Target { detail: Some(detail), ..self.solver.target };
            let code = compile(world.context, program, body, target)?;
            let sites = code.sites.clone();
            let ids: Vec<_> = alike.iter().map(|member| member.id).collect();
            for (member, uses) in alike.iter().zip(self.solver.observe(world, code, &ids)?) {
                for used in uses {
                    let Use::Point(site, value) = used else { continue };
                    let moment = match &sites[site as usize].subject {
                        Ok(callee) => {
                            Moment::Call(program.predicate(program.definitions[*callee].key))
                        }
                        Err(variables) => Moment::Exit(variables.clone()),
                    };
                    let point = Point {
                        variant: member.variant,
                        offset: sites[site as usize].at,
                        moment,
                        value,
                    };
                    let others = member.also_fits.iter().filter(|_| detail == Detail::All);
                    points.extend(others.map(|&variant| Point { variant, ..point.clone() }));
                    points.push(point);
                }
            }
        }
        Ok(points)
    }
}

/// A pattern over the variables of an instance's form, as one over the arguments of the form.
fn in_form(world: &mut World, form: &Option<Spelling>, pattern: Value) -> Result<Value> {
    let Some(form) = form else { return Ok(pattern) };
    let goal: Vec<_> = form.tops.iter().map(|&top| cell(top, &world.program.symbols)).collect();
    let step = world.context.prepare_call(form.variables, &goal, &[])?;
    world.context.enter(step, pattern)
}

fn has_ground_closures(world: &mut World, form: &Spelling, pattern: Value) -> Result<bool> {
    let (ground, mut inside) = (world.context.ground_vars(pattern)?, 0);
    Ok(form.tops[1..].iter().all(|&top| {
        let is_open = matches!(top, Top::Variable(it) if inside > 0 && ground.binary_search(&Var(it)).is_err());
        inside = u32::saturating_sub(inside, 1) + top.arity();
        !is_open
    }))
}

/// A call pattern does not show closures, so its success must cover every instance that a call
/// which fits it may run.
fn join_instances(
    world: &mut World,
    members: &mut [Member],
    variants: &mut [Variant],
) -> Result<()> {
    if members.iter().all(|it| it.is_whole && it.procedure == members[0].procedure) {
        return Ok(());
    }
    let mut indices: Vec<_> = members.iter().map(|member| member.variant).collect();
    indices.sort_unstable();
    indices.dedup();
    for index in indices {
        let (call, mut success) = (variants[index].call, Value::BOTTOM);
        let bound = loosened(world.context, call)?;
        for alike in members.chunk_by_mut(|a, b| a.procedure == b.procedure) {
            let exact = alike.iter().position(|member| member.variant == index && member.is_whole);
            let chosen = exact.map_or(0..alike.len(), |position| position..position + 1);
            for member in &mut alike[chosen] {
                if world.context.glb(call, variants[member.variant].call)? != Value::BOTTOM {
                    let exit = world.context.glb(member.success, bound)?;
                    success = world.context.lub(success, exit)?;
                    member.also_fits.extend((member.variant != index).then_some(index));
                }
            }
        }
        variants[index].success = success;
    }
    Ok(())
}
