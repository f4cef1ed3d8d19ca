//! All solutions: `findall`, `bagof` and `setof`.

use super::super::ir::{Condition, Flow};
use super::super::symbols::*;
use super::super::terms::{Term, Top};
use super::{Env, FORK, Goal, JOIN, Lowering, Task, case, effect, flow, undone, unify};
use crate::domain::builtins::EffectKind::{Any, Fail, Fresh, Ground, InstantiateLinear};

impl Lowering<'_> {
    /// The names in `list` are those of a list of `member`s.
    pub(super) fn flow_list_of(&mut self, member: Term, list: Term) -> [Task; 3] {
        // Only a variable has the same class wherever it stands.
        let any = self.new_variable();
        let (cell, end) = (self.compound(CONS, &[member, any]), self.atom(NIL));
        [list, cell, end].map(|term| flow(Flow::Same(any, term)))
    }

    pub(super) fn findall(&mut self, [template, goal, list]: [Term; 3], env: Env) {
        let names = self.flow_list_of(template, list);
        self.then(names);
        let linear = self.new_variable();
        self.then([
            FORK,
            Goal(goal, env),
            case(Condition::Ground(template)),
            effect(Ground, list, env.quiet()),
            case(Condition::Linear(template)),
            effect(InstantiateLinear, linear, env.quiet()),
            unify(linear, list, env.quiet()),
            case(Condition::Always),
            effect(Fresh, list, env.quiet()),
            JOIN,
        ]);
    }

    /// The free variables of the goal are bound as in a solution, unless they turn out to share
    /// with the template or a quantified variable.
    pub(super) fn bagof(&mut self, [template, quantified, list]: [Term; 3], env: Env) {
        // Each one that is nested in it looks at its own goal again.
        if !self.spend(self.program.terms.size(quantified)) {
            self.is_widened = true;
            let all = self.tuple(&[template, quantified, list]);
            let goal = self.unquantified(quantified);
            self.tasks.push(effect(Any, all, env));
            return self.then(undone([Goal(goal, env)]));
        }
        let (mut hidden, mut plain) = (vec![template], self.resolved(quantified));
        while let Top::Functor(name @ (CARET | COLON | QUALIFIED), 2) = self.top(plain) {
            let [left, right] = self.split_up(plain);
            hidden.extend((name == CARET).then_some(left));
            plain = self.resolved(right);
        }
        let bound = self.program.terms.variables(&hidden);
        hidden.push(plain);
        let free = self.program.terms.variables(&hidden).split_off(bound.len());
        let (bound, free) = (self.tuple_of(&bound), self.tuple_of(&free));
        let (apart, solution) = (self.tuple(&[free, bound]), self.tuple(&[template, free]));
        let on = |kind, term| effect(kind, term, env.quiet());
        // A goal that is not written out may quantify more variables.
        let witness = match self.top(plain) {
            Top::Variable(_) => vec![on(Any, free)],
            _ => vec![
                FORK,
                case(Condition::Independent(apart)),
                on(Ground, free),
                case(Condition::Always),
                on(Any, free),
                JOIN,
            ],
        };
        let goal = self.unquantified(quantified);
        let mut tasks = vec![FORK, Goal(goal, env), case(Condition::Fails), on(Fail, list)];
        tasks.extend([case(Condition::Ground(solution)), on(Ground, list)]);
        tasks.extend(&witness);
        tasks.extend([case(Condition::Ground(template)), on(Any, free), on(Ground, list)]);
        if !matches!(self.top(plain), Top::Variable(_)) {
            tasks.push(case(Condition::Ground(free)));
            tasks.extend(witness.into_iter().chain([on(Fresh, list)]));
        }
        tasks.extend([case(Condition::Always), on(Any, self.tuple(&[free, list])), JOIN]);
        tasks.extend(self.flow_list_of(template, list));
        self.then(tasks);
    }

    /// The goal without the `^` signs that are written before it.
    fn unquantified(&mut self, mut goal: Term) -> Term {
        while let Some([_, inner]) = self.parts(goal, CARET) {
            goal = inner;
        }
        goal
    }
}
