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

use super::Domain;
use super::state::{Sharing, State};
use crate::error::{Error, MAX_VARIABLES, Result};
use crate::family::{Decision, Groups, Var, VarSet, Work, Workspace};

const MAGIC: u32 = u32::from_le_bytes(*b"SSHR");
const FORMAT: u32 = 1;
const FORMAT_WITH_LINEARITY: u32 = 2;
const BOTTOM: u32 = u32::MAX;

/// A value other than bottom: its domain, width and state.
pub type Framed<'a> = (Domain, u32, State<'a>);

pub fn encode<'a>(ws: &mut Workspace<'a>, value: Option<Framed<'a>>) -> Work<Vec<u8>> {
    let mut words = vec![MAGIC, format_of(value.as_ref().map(|value| value.0))];
    match value {
        None => words.push(BOTTOM),
        Some((domain, width, State { sharing, free, nonlinear })) => {
            words.extend([domain as u32, width]);
            for vars in [Some(free), nonlinear].into_iter().flatten() {
                words.push(vars.len() as u32);
                words.extend(vars.iter().map(|var| var.0));
            }
            for sets in [sharing.cl, sharing.sh] {
                let (decisions, root) = ws.export(sets)?;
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

pub fn decode<'a>(ws: &mut Workspace<'a>, bytes: &[u8]) -> Result<Option<Framed<'a>>> {
    let mut reader = Reader(bytes);
    require(reader.word()? == MAGIC, "it does not start with SSHR")?;
    let format = reader.word()?;
    require(
        (FORMAT..=FORMAT_WITH_LINEARITY).contains(&format),
        "its format is newer than this library, or damaged",
    )?;
    let (body, checksum) = reader.0.split_last_chunk().ok_or(TRUNCATED)?;
    let expected = crc32fast::hash(&bytes[..bytes.len() - 4]);
    require(
        u32::from_le_bytes(*checksum) == expected,
        "it is truncated or damaged: the checksum differs",
    )?;
    reader.0 = body;
    let domain = match reader.word()? {
        BOTTOM => None,
        code => {
            Some(*Domain::ALL.get(code as usize).ok_or(Error::Corrupt("its domain is unknown"))?)
        }
    };
    require(format == format_of(domain), "its format does not fit its domain")?;
    let value = domain.map(|domain| reader.value(ws, domain)).transpose()?;
    require(reader.0.is_empty(), "bytes follow its end")?;
    Ok(value)
}

fn format_of(domain: Option<Domain>) -> u32 {
    if domain.is_some_and(Domain::has_linearity) { FORMAT_WITH_LINEARITY } else { FORMAT }
}

const TRUNCATED: Error = Error::Corrupt("it is truncated");

fn require(holds: bool, cause: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Corrupt(cause)) }
}

struct Reader<'b>(&'b [u8]);

impl Reader<'_> {
    fn word(&mut self) -> Result<u32> {
        let (word, rest) = self.0.split_first_chunk().ok_or(TRUNCATED)?;
        self.0 = rest;
        Ok(u32::from_le_bytes(*word))
    }

    fn var(&mut self, width: u32) -> Result<Var> {
        let position = self.word()?;
        require(position < width, "a variable lies outside its frame")?;
        Ok(Var(position))
    }

    fn vars(&mut self, width: u32) -> Result<VarSet> {
        (0..self.word()?).map(|_| self.var(width)).collect()
    }

    fn value<'a>(&mut self, ws: &mut Workspace<'a>, domain: Domain) -> Result<Framed<'a>> {
        let width = self.word()?;
        require(width <= MAX_VARIABLES, "its frame is too wide")?;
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

    fn family<'a>(&mut self, ws: &mut Workspace<'a>, width: u32) -> Result<Groups<'a>> {
        let decisions = (0..self.word()?)
            .map(|_| {
                Ok(Decision { var: self.var(width)?, without: self.word()?, with: self.word()? })
            })
            .collect::<Result<Vec<_>>>()?;
        let sets =
            ws.import(&decisions, self.word()?)?.ok_or(Error::Corrupt("a diagram is malformed"))?;
        require(!ws.has_empty(sets), "a set is empty")?;
        Ok(sets)
    }
}
