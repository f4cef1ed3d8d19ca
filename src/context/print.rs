//! Values as text for a person.

use super::{Context, Part, Value};
use crate::error::Result;
use crate::family::Var;
use crate::term::Room;

const MAX_SETS_SHOWN: u64 = 64;
/// In a wider frame, a count can have too many digits to read.
const MAX_WIDTH_COUNTED: u32 = 256;
/// A position has up to 8 characters, in its set's text and in the whole, with slack.
const BYTES_PER_POSITION: usize = 48;

impl Context {
    /// The value as held, such as `shfr/3 groups {0,1} {2} free {2}`, or `bottom`.
    ///
    /// A long list is cut short, with its length. The layout may change between releases.
    pub fn print(&mut self, value: Value) -> Result<String> {
        let Some(frame) = self.frame(value)? else {
            return Ok("bottom".to_owned());
        };
        let room = Room::uncapped();
        let show = |this: &Self, vars: &[Var]| {
            room.take(vars.len(), BYTES_PER_POSITION).map_err(|fault| this.fail(fault))?;
            Ok(braces(vars))
        };
        let mut words = vec![format!("{}/{}", frame.domain.name(), frame.width)];
        for (name, part) in [("cliques", Part::Cliques), ("groups", Part::Groups)] {
            let sets = self.sets(value, part, 0, MAX_SETS_SHOWN)?;
            if !sets.is_empty() {
                words.push(name.to_owned());
                words.extend(sets.iter().map(|set| show(self, set)).collect::<Result<Vec<_>>>()?);
            }
            match self.count(value, part)? {
                ..=MAX_SETS_SHOWN => {}
                u64::MAX if frame.width > MAX_WIDTH_COUNTED => {
                    words.push("... (over 10^19 in all)".to_owned());
                }
                _ => words.push(format!("... ({} in all)", self.count_text(value, part)?)),
            }
        }
        let free = self.free_vars(value)?;
        if words.len() == 1 {
            words.push("ground".to_owned());
        } else if !free.is_empty() {
            words.push(format!("free {}", show(self, &free)?));
        }
        let linear =
            if frame.domain.has_linearity() { self.linear_vars(value)? } else { Vec::new() };
        if !linear.is_empty() {
            words.push(format!("linear {}", show(self, &linear)?));
        }
        Ok(words.join(" "))
    }
}

fn braces(vars: &[Var]) -> String {
    let positions: Vec<String> = vars.iter().map(|var| var.0.to_string()).collect();
    format!("{{{}}}", positions.join(","))
}
