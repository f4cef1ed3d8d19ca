//! Values as bytes. Format 1 is a sequence of little-endian 32-bit words:
//!
//! ```text
//! "SSHR" 1 domain width free cliques groups crc32     (bottom: "SSHR" 1 0xffffffff crc32)
//! free            = count variable*
//! cliques, groups = count (variable without with)* root
//! ```
//!
//! Each triple is a [`Decision`], whose children have only lower variables.
//!
//! Format 2 is for the domain with linearity, and only for that. It lists the
//! variables that may be non-linear after the free ones, and in the same way.

use std::cmp::Ordering;

use super::Domain;
use super::state::{Sharing, State};
use crate::error::{Checked, Error, Fault, check_vars, check_width};
use crate::family::{Decision, Groups, Var, VarSet, Work, Workspace, ensure_memory};

const MAGIC: u32 = u32::from_le_bytes(*b"SSHR");
const FORMAT: u32 = 1;
const FORMAT_WITH_LINEARITY: u32 = 2;
const BOTTOM: u32 = u32::MAX;
const SHORTEST: usize = 16;
/// A word is written to two lists, each of which doubles.
const BYTES_PER_WORD: usize = 24;

/// A value other than bottom: its domain, width and state.
pub type Framed<'a> = (Domain, u32, State<'a>);

pub fn encode<'a>(ws: &mut Workspace<'a>, value: Option<Framed<'a>>) -> Work<Vec<u8>> {
    let mut words = vec![MAGIC, format_of(value.as_ref().map(|value| value.0))];
    match value {
        None => words.push(BOTTOM),
        Some((domain, width, State { sharing, free, nonlinear })) => {
            words.extend([domain as u32, width]);
            for vars in [Some(free), nonlinear].into_iter().flatten() {
                ensure_memory(BYTES_PER_WORD * (words.len() + vars.len()))?;
                words.push(vars.len() as u32);
                words.extend(vars.iter().map(|var| var.0));
            }
            for sets in [sharing.cl, sharing.sh] {
                let (decisions, root) = ws.export(sets)?;
                ensure_memory(BYTES_PER_WORD * (words.len() + 3 * decisions.len()))?;
                words.push(decisions.len() as u32);
                words.extend(
                    decisions.iter().flat_map(|node| [node.var.0, node.without, node.with]),
                );
                words.push(root);
            }
        }
    }
    let mut bytes: Vec<u8> = words.into_iter().flat_map(u32::to_le_bytes).collect();
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    Ok(bytes)
}

pub fn decode<'a>(ws: &mut Workspace<'a>, bytes: &[u8]) -> Checked<Option<Framed<'a>>> {
    let length = bytes.len();
    if length < SHORTEST {
        let error = Error::Corrupt("it is too short");
        return Err(error.with(format_args!("it has {length} bytes, and bottom has {SHORTEST}")));
    }
    let mut reader = Reader(bytes);
    require(reader.word()? == MAGIC, "it does not start with SSHR")?;
    let format = reader.word()?;
    let (body, checksum) = reader.0.split_last_chunk().ok_or(TRUNCATED)?;
    if u32::from_le_bytes(*checksum) != crc32fast::hash(&bytes[..length - 4]) {
        return Err(damage(bytes));
    }
    if !(FORMAT..=FORMAT_WITH_LINEARITY).contains(&format) {
        return Err(Error::Corrupt("its format is unknown to this release").with(format_args!(
            "it is {format}, and the newest known is {FORMAT_WITH_LINEARITY}"
        )));
    }
    reader.0 = body;
    let domain = match reader.word()? {
        BOTTOM => None,
        code => {
            let unknown =
                || Error::Corrupt("its domain is unknown").with(format_args!("it is {code}"));
            Some(*Domain::ALL.get(code as usize).ok_or_else(unknown)?)
        }
    };
    require(format == format_of(domain), "its format does not fit its domain")?;
    let value = domain.map(|domain| reader.value(ws, domain)).transpose()?;
    require(reader.0.is_empty(), "bytes follow its end")?;
    Ok(value)
}

/// Why the checksum differs, as far as the counts in `bytes` tell.
fn damage(bytes: &[u8]) -> Fault {
    let length = bytes.len();
    let word = |index: u64| Reader(bytes.get(usize::try_from(4 * index).ok()?..)?).word().ok();
    // For each list, the words in an item and the words that follow the last.
    let lists: &[(u64, u64)] = match (word(1), word(2)) {
        (_, Some(BOTTOM)) => &[],
        (Some(FORMAT), _) => &[(1, 0), (3, 1), (3, 1)],
        _ => &[(1, 0), (1, 0), (3, 1), (3, 1)],
    };
    let skip =
        |at, &(item, after): &(u64, u64)| at + 1 + item * u64::from(word(at).unwrap_or(0)) + after;
    let wanted = 4 * (lists.iter().fold(if lists.is_empty() { 3 } else { 4 }, skip) + 1);
    let error = Error::Corrupt("its checksum differs");
    match wanted.cmp(&(length as u64)) {
        Ordering::Greater => {
            error.with(format_args!("it ends after {length} bytes of at least {wanted}"))
        }
        Ordering::Less => error.with(format_args!("it has {length} bytes in place of {wanted}")),
        Ordering::Equal => error.with(format_args!("one of its {length} bytes has changed")),
    }
}

fn format_of(domain: Option<Domain>) -> u32 {
    if domain.is_some_and(Domain::has_linearity) { FORMAT_WITH_LINEARITY } else { FORMAT }
}

const TRUNCATED: Error = Error::Corrupt("it is truncated");

fn require(holds: bool, cause: &'static str) -> Checked<()> {
    if holds { Ok(()) } else { Err(Error::Corrupt(cause).into()) }
}

struct Reader<'b>(&'b [u8]);

impl Reader<'_> {
    fn word(&mut self) -> Checked<u32> {
        let (word, rest) = self.0.split_first_chunk().ok_or(TRUNCATED)?;
        self.0 = rest;
        Ok(u32::from_le_bytes(*word))
    }

    fn var(&mut self, width: u32) -> Checked<Var> {
        let var = Var(self.word()?);
        check_vars(&[var], width).map_err(|cause| {
            Error::Corrupt("a variable lies outside its frame").with(format_args!("{cause}"))
        })?;
        Ok(var)
    }

    fn vars(&mut self, width: u32) -> Checked<VarSet> {
        (0..self.word()?).map(|_| self.var(width)).collect()
    }

    fn value<'a>(&mut self, ws: &mut Workspace<'a>, domain: Domain) -> Checked<Framed<'a>> {
        let width = self.word()?;
        check_width(width).map_err(|_| {
            Error::Corrupt("its frame is too wide").with(format_args!("it has {width} variables"))
        })?;
        let free = self.vars(width)?;
        let nonlinear = domain.has_linearity().then(|| self.vars(width)).transpose()?;
        let sharing = Sharing { cl: self.family(ws, width)?, sh: self.family(ws, width)? };
        require(
            domain.of_summary() == domain || sharing.cl.is_empty(),
            "its domain has no cliques",
        )?;
        require(domain.has_freeness() || free.is_empty(), "its domain has no freeness")?;
        let state = State { sharing, free, nonlinear };
        if let Some(listed) = &state.nonlinear {
            let fits = *listed == state.nonlinear_vars(ws)?;
            require(fits, "a non-linear variable is free or ground")?;
        }
        let state = state.consistent(ws)?;
        Ok((domain, width, state.ok_or(Error::Corrupt("a free variable is ground"))?))
    }

    fn family<'a>(&mut self, ws: &mut Workspace<'a>, width: u32) -> Checked<Groups<'a>> {
        let count = self.word()? as usize;
        ensure_memory(2 * self.0.len())?;
        let mut decisions = Vec::with_capacity(count.min(self.0.len() / size_of::<Decision>()));
        for _ in 0..count {
            let (var, without, with) = (self.var(width)?, self.word()?, self.word()?);
            decisions.push(Decision { var, without, with });
        }
        let sets =
            ws.import(&decisions, self.word()?)?.ok_or(Error::Corrupt("a diagram is malformed"))?;
        require(!ws.has_empty(sets), "a set is empty")?;
        Ok(sets)
    }
}
