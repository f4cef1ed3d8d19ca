//! Values as text for a person.

use super::{Context, Part, Value};
use crate::error::Result;
use crate::family::Var;

const MAX_SETS_SHOWN: u64 = 64;

impl Context {
    /// The value as held, such as `shfr/3 groups {0,1} {2} free {2}`, or `bottom`.
    ///
    /// A long list is cut short, with its length. The layout may change between releases.
    pub fn print(&mut self, value: Value) -> Result<String> {
        let Some(frame) = self.frame(value)? else {
            return Ok("bottom".to_owned());
        };
        let mut words = vec![format!("{}/{}", frame.domain.name(), frame.width)];
        for (name, part) in [("cliques", Part::Cliques), ("groups", Part::Groups)] {
            let sets = self.sets(value, part, 0, MAX_SETS_SHOWN)?;
            if !sets.is_empty() {
                words.push(name.to_owned());
                words.extend(sets.iter().map(|set| braces(set)));
            }
            if self.count(value, part)? > MAX_SETS_SHOWN {
                words.push(format!("... ({} in all)", self.count_text(value, part)?));
            }
        }
        let free = self.free_vars(value)?;
        if words.len() == 1 {
            words.push("ground".to_owned());
        } else if !free.is_empty() {
            words.push(format!("free {}", braces(&free)));
        }
        let linear =
            if frame.domain.has_linearity() { self.linear_vars(value)? } else { Vec::new() };
        if !linear.is_empty() {
            words.push(format!("linear {}", braces(&linear)));
        }
        Ok(words.join(" "))
    }
}

fn braces(vars: &[Var]) -> String {
    let positions: Vec<String> = vars.iter().map(|var| var.0.to_string()).collect();
    format!("{{{}}}", positions.join(","))
}
