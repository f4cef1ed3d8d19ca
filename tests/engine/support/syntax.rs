//! As much of Prolog's syntax as the tests are written in.

use std::rc::Rc;

pub type Name = Rc<str>;

/// Variables are numbered as they first occur in their clause.
#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Var(usize),
    Int(i64),
    App(Name, Vec<Term>),
}

impl Term {
    pub fn parts(&self) -> (&str, &[Term]) {
        match self {
            Term::App(name, arguments) => (name, arguments),
            _ => ("", &[]),
        }
    }

    pub fn name(&self) -> Name {
        self.parts().0.into()
    }
}

fn app(name: &str, arguments: Vec<Term>) -> Term {
    Term::App(name.into(), arguments)
}

/// All group to the right.
fn priority(operator: &str) -> Option<u32> {
    Some(match operator {
        ":-" | "=>" => 1200,
        ";" => 1100,
        "->" | "*->" => 1050,
        "," => 1000,
        "=" | "\\=" | "==" | "=.." | "is" | "<" => 700,
        "+" | "-" => 500,
        "/" => 400,
        ":" | "^" => 200,
        _ => return None,
    })
}

struct Reader<'a> {
    rest: &'a str,
    variables: Vec<&'a str>,
}

pub fn clauses(text: &str) -> Vec<Term> {
    let (mut reader, mut all) = (Reader { rest: text, variables: Vec::new() }, Vec::new());
    while !reader.peek().is_empty() {
        reader.variables.clear();
        let is_directive = reader.skip(":-");
        let term = reader.term(1200);
        all.push(if is_directive { app(":-", vec![term]) } else { term });
        reader.expect(".");
    }
    all
}

pub fn term(text: &str) -> Term {
    clauses(&format!("{text} .")).remove(0)
}

impl<'a> Reader<'a> {
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        let is_word = |c: char| c.is_alphanumeric() || "_$".contains(c);
        let is_sign = |c: char| "+-*/\\^<>=:.?".contains(c);
        let length = match self.rest.chars().next() {
            Some(c) if is_word(c) => self.rest.find(|c| !is_word(c)),
            Some(c) if is_sign(c) => self.rest.find(|c| !is_sign(c)),
            other => other.map(|_| 1),
        };
        &self.rest[..length.unwrap_or(self.rest.len())]
    }

    fn skip(&mut self, token: &str) -> bool {
        let is_next = self.peek() == token;
        self.rest = &self.rest[if is_next { token.len() } else { 0 }..];
        is_next
    }

    fn expect(&mut self, token: &str) {
        assert!(self.skip(token), "expected {token} before {:.60}", self.rest);
    }

    fn term(&mut self, most: u32) -> Term {
        let mut left = self.primary();
        while let Some(priority) = priority(self.peek()).filter(|&it| it <= most) {
            let operator = self.peek();
            self.skip(operator);
            left = app(operator, vec![left, self.term(priority)]);
        }
        left
    }

    fn sequence(&mut self) -> Vec<Term> {
        let mut items = vec![self.term(999)];
        while self.skip(",") {
            items.push(self.term(999));
        }
        items
    }

    fn closed_by(&mut self, token: &str, term: Term) -> Term {
        self.expect(token);
        term
    }

    fn primary(&mut self) -> Term {
        let token = self.peek();
        self.skip(token);
        let term = match token {
            "(" | "{" => self.term(1200),
            "[" if self.skip("]") => return app("[]", Vec::new()),
            "[" => {
                let members = self.sequence();
                let end = if self.skip("|") { self.term(999) } else { app("[]", Vec::new()) };
                members.into_iter().rfold(end, |rest, member| app(".", vec![member, rest]))
            }
            _ if token.starts_with(|c: char| c.is_uppercase() || c == '_') => {
                let known = self.variables.iter().position(|&it| it == token && it != "_");
                self.variables.extend(known.is_none().then_some(token));
                return Term::Var(known.unwrap_or(self.variables.len() - 1));
            }
            _ if self.rest.starts_with('(') && self.skip("(") => app(token, self.sequence()),
            _ => return token.parse().map_or_else(|_| app(token, Vec::new()), Term::Int),
        };
        match token {
            "[" => self.closed_by("]", term),
            "{" => self.closed_by("}", app("{}", vec![term])),
            _ => self.closed_by(")", term),
        }
    }
}
