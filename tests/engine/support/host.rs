//! A host: it gives a [`Source`] to the engine, and describes the machine's own built-ins.

use std::collections::HashMap;

use setshare::{
    Analysis, Argument, Cell, Context, Declaration, Domain, Effect, EffectKind, Mode, Options,
    Part, Predicate, Request, Result, Settings, Value, Var,
};

use super::source::{Key, Source, key};
use super::syntax::{Name, Term, term};

const MODULES: [&str; 3] = ["user", "other", "lib"];
const MODELS: [&str; 2] = [
    "nb_setval(K, V) :- $setshare_put(global, K, V)",
    "nb_getval(K, V) :- $setshare_get(global, K, V)",
];

pub struct Host {
    pub context: Context,
    pub analysis: Analysis,
    /// The engine's number for each clause that it was given.
    pub numbers: HashMap<usize, u32>,
    pub requests: Vec<Request>,
    names: Vec<Name>,
    ids: HashMap<Name, u64>,
}

/// What is given before the engine asks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Supply {
    All,
    AllButLibraries,
    Nothing,
}

impl Host {
    pub fn new(domain: Domain) -> Host {
        let (context, numbers, requests, names, ids) = Default::default();
        Host { context, analysis: Analysis::new(domain), numbers, requests, names, ids }
    }

    pub fn loaded(domain: Domain, text: &str) -> Host {
        let mut host = Host::new(domain);
        host.load(&Source::read(text), Supply::All).unwrap();
        host
    }

    pub fn solved(domain: Domain, text: &str) -> Host {
        let mut host = Host::loaded(domain, text);
        host.solve().unwrap();
        host
    }

    pub fn set(&mut self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.analysis.settings();
        change(&mut settings);
        self.analysis.set_settings(settings);
    }

    pub fn set_options(&mut self, change: impl FnOnce(&mut Options)) {
        let mut options = self.context.options();
        change(&mut options);
        self.context.set_options(options).unwrap();
    }

    pub fn solve(&mut self) -> Result<()> {
        self.analysis.solve(&mut self.context)
    }

    pub fn id(&mut self, name: &str) -> u64 {
        *self.ids.entry(name.into()).or_insert_with(|| {
            self.analysis.name_symbol(self.names.len() as u64, name).unwrap();
            self.names.push(name.into());
            self.names.len() as u64 - 1
        })
    }

    pub fn functor(&mut self, name: &str, arity: usize) -> Cell {
        Cell::Functor { id: self.id(name), arity: arity as u32 }
    }

    pub fn predicate(&mut self, (module, name, arity): &Key) -> Predicate {
        Predicate { module: self.id(module), name: self.id(name), arity: *arity as u32 }
    }

    pub fn key(&self, Predicate { module, name, arity }: Predicate) -> Key {
        let text = |id: u64| match self.names.get(id as usize) {
            Some(name) => name.clone(),
            None => Analysis::vocabulary()[!id as usize].to_str().unwrap().into(),
        };
        (text(module), text(name), arity as usize)
    }

    pub fn cells(&mut self, term: &Term) -> Vec<Cell> {
        match term {
            Term::Var(number) => vec![Cell::Variable(Var(*number as u32))],
            Term::Int(value) => vec![Cell::Integer(*value)],
            Term::App(name, arguments) => {
                let top = self.functor(name, arguments.len());
                [top].into_iter().chain(arguments.iter().flat_map(|it| self.cells(it))).collect()
            }
        }
    }

    pub fn read(&mut self, text: &str) -> Vec<Cell> {
        self.cells(&term(text))
    }

    pub fn load(&mut self, source: &Source, supply: Supply) -> Result<()> {
        MODULES.into_iter().try_for_each(|module| self.describe_builtins(module))?;
        let is_early = |key: &Key| match supply {
            Supply::AllButLibraries => source.has_results(key),
            _ => supply == Supply::All,
        };
        for key in source.definitions.keys().filter(|key| is_early(key)) {
            self.define(source, key)?;
        }
        for (tag, (module, root)) in (source.clauses.len() as u64..).zip(&source.roots) {
            self.add_root(module, root, tag)?;
        }
        while let Some(request) = self.analysis.next_request(&mut self.context)? {
            match &request {
                Request::Definition(predicate) => self.define(source, &self.key(*predicate))?,
                Request::Model { module, goal } => self.expand_ignore(*module, goal)?,
                _ => unreachable!(),
            }
            self.requests.push(request);
        }
        Ok(())
    }

    fn describe_builtins(&mut self, name: &str) -> Result<()> {
        let module = self.id(name);
        for model in MODELS {
            let model = self.read(model);
            self.analysis.add_model(module, &model)?;
        }
        let [ignore, twice] = [("ignore", 1), ("twice", 3)]
            .map(|(own, arity)| self.predicate(&(name.into(), own.into(), arity)));
        let effects = [Effect { kind: EffectKind::Any, first: 0, second: 0 }];
        let kinds = [Argument::Goal(2), Argument::Data, Argument::Data];
        self.analysis.declare(ignore, Declaration::Expanded)?;
        self.analysis.declare(twice, Declaration::Builtin(&effects))?;
        self.analysis.declare(twice, Declaration::Arguments(&kinds))
    }

    /// `ignore(G) :- G -> true ; true`
    fn expand_ignore(&mut self, module: u64, goal: &[Cell]) -> Result<()> {
        let [neck, or, then] = [":-", ";", "->"].map(|name| self.functor(name, 2));
        let truths = [self.functor("true", 0); 2];
        self.analysis.add_model(module, &[&[neck], goal, &[or, then], &goal[1..], &truths].concat())
    }

    fn define(&mut self, source: &Source, key: &Key) -> Result<()> {
        let Some(definition) = source.definitions.get(key) else { return Ok(()) };
        let predicate = self.predicate(key);
        if let Some(target) = &definition.alias {
            let target = self.predicate(target);
            return self.analysis.declare(predicate, Declaration::Alias(target));
        }
        let kinds = definition.meta.iter().map(|kind| match (kind, kind.parts().0) {
            (Term::Int(extra), _) => Argument::Goal(*extra as u32),
            (_, ":") => Argument::Qualified,
            (_, "//") => Argument::Grammar,
            _ => Argument::Data,
        });
        let kinds: Vec<_> = kinds.collect();
        let declarations = [
            (definition.is_dynamic, Declaration::Dynamic),
            (definition.is_open, Declaration::Open),
            (!source.has_results(key), Declaration::Library),
            (!kinds.is_empty(), Declaration::Arguments(&kinds)),
        ];
        for (_, declaration) in declarations.into_iter().filter(|it| it.0) {
            self.analysis.declare(predicate, declaration)?;
        }
        let shown = definition.clauses.len() - usize::from(definition.is_open);
        for &index in &definition.clauses[..shown] {
            let clause = self.cells(&source.clauses[index]);
            let number = self.analysis.add_clause(predicate.module, &clause, index as u64)?;
            self.numbers.insert(index, number);
        }
        Ok(())
    }

    fn add_root(&mut self, module: &Name, root: &Term, tag: u64) -> Result<()> {
        let (kind, [goal, ..]) = root.parts() else { panic!("no directive: {root:?}") };
        if kind != "entry" {
            let (module, goal) = (self.id(module), self.cells(goal));
            return self.analysis.add_goal(module, &goal, tag, kind == "hidden");
        }
        let modes = goal.parts().1.iter().map(|mode| match mode.parts().0 {
            "+" => Mode::Ground,
            "-" => Mode::Free,
            _ => Mode::Any,
        });
        let predicate = self.predicate(&key(module, goal));
        self.analysis.add_entry(predicate, &modes.collect::<Vec<_>>())
    }

    /// `+` for ground, `-` for free and `?` for the rest, then each group of several arguments.
    pub fn modes(&mut self, value: Value) -> String {
        let context = &mut self.context;
        let Some(width) = context.width(value).unwrap() else { return "fails".into() };
        let mut text = String::from("(");
        for var in (0..width).map(Var) {
            let facts = (context.is_ground(value, var), context.is_free(value, var));
            text.push(match facts {
                (Ok(true), _) => '+',
                (_, Ok(true)) => '-',
                _ => '?',
            });
        }
        for group in context.sets(value, Part::Meaning, 0, 100).unwrap() {
            if group.len() > 1 {
                text.push(' ');
                text.extend(group.iter().map(|var| (var.0 + 1).to_string()));
            }
        }
        text + ")"
    }

    /// The variants, sorted, each as `name(call) (success)`.
    pub fn report(&mut self) -> Vec<String> {
        let variants = self.analysis.variants().to_vec();
        let lines = variants.iter().map(|it| {
            format!(
                "{}{} {}",
                self.key(it.predicate).1,
                self.modes(it.call),
                self.modes(it.success)
            )
        });
        let mut lines: Vec<_> = lines.collect();
        lines.sort();
        lines
    }
}
